"""Every speed benchmark in turn: `python benchmarks`."""

import subprocess
import sys
from pathlib import Path

for name in ("drag", "gestures", "solve", "scaling", "startup"):
    print(f"\n{name}", flush=True)
    subprocess.run([sys.executable, Path(__file__).with_name(f"{name}.py")], check=True)

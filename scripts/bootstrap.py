"""Make `.venv`, install Culmann into it, and go on. It needs only the standard library.

python scripts/bootstrap.py run [ARGS]     start Culmann
python scripts/bootstrap.py test [ARGS]    run the tests
python scripts/bootstrap.py lint           run ruff, mypy and import-linter
python scripts/bootstrap.py install        only install what the tests and lint need
"""

import ctypes
import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(BIN / ("python.exe" if os.name == "nt" else "python"))

# Libraries that Qt's wheels leave to the system: the Debian or Ubuntu package, then Fedora's.
FOR_PAINTING = {
    "libEGL.so.1": ("libegl1", "mesa-libEGL"),
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
FOR_X11 = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
}


def require_libraries(libraries: "dict[str, tuple[str, str]]") -> None:
    missing = []
    for library, packages in libraries.items() if sys.platform.startswith("linux") else ():
        try:
            ctypes.CDLL(library)
        except OSError:
            missing.append(packages)
    if missing:
        debian, fedora = (" ".join(packages[index] for packages in missing) for index in (0, 1))
        sys.exit(
            "Qt needs system libraries that are missing. Install them, then run this again:\n"
            f"  Debian, Ubuntu:  sudo apt-get install {debian}\n"
            f"  Fedora:          sudo dnf install {fedora}"
        )


def install(*extras: str) -> None:
    """Only when pyproject.toml has changed or the clone has moved. All chatter goes to standard error."""
    stamps = [VENV / f"installed-{extra}" for extra in extras or ["base"]]
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if os.path.exists(PYTHON) and all(stamp.exists() and stamp.read_text() == wanted for stamp in stamps):
        return
    print("Installing Culmann into .venv. The first time takes a minute or two.", file=sys.stderr)
    is_ready = os.path.exists(PYTHON) and any(BIN.glob("pip*"))
    if not is_ready and subprocess.call([sys.executable, "-m", "venv", str(VENV)], stdout=sys.stderr):
        sys.exit("No environment could be made. On Debian or Ubuntu: sudo apt-get install python3-venv")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call(
        [*pip, "-e", f".[{','.join(extras)}]" if extras else "."], cwd=ROOT, stdout=sys.stderr
    ):
        sys.exit("The installation failed. Check the network, then run this again.")
    for stamp in stamps:
        stamp.write_text(wanted)


def main(arguments: "list[str]") -> int:
    if tuple(sys.version_info) < (3, 11):
        sys.exit(f"Culmann needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    command, rest = arguments[0] if arguments else "", arguments[1:]
    if command == "run":
        if (
            len(rest) < 2
            and rest != ["examples"]
            and os.environ.get("DISPLAY")
            and not "".join(rest).startswith("-")
        ):
            require_libraries({**FOR_PAINTING, **FOR_X11})
        elif rest[:1] == ["export"]:
            require_libraries(FOR_PAINTING)
        install()
        return subprocess.call([PYTHON, str(ROOT / "main.py"), *rest])
    if command == "install":
        install("test", "lint")
        return 0
    if command == "test":
        require_libraries(FOR_PAINTING)
        install("test")
        return subprocess.call([PYTHON, "-m", "pytest", *rest], cwd=ROOT)
    if command == "lint":
        install("lint")
        checks = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])
        return max(subprocess.call([str(BIN / tool), *flags], cwd=ROOT) for tool, *flags in checks)
    print(__doc__, file=sys.stderr)
    return 2


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)

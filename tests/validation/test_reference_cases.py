"""The reference problems from sources other than Gross. Each expected file names its own."""

import pytest

from tests.validation.reference import CASES, check_case, is_from_gross, name_of


@pytest.mark.parametrize("case", [case for case in CASES if not is_from_gross(case)], ids=name_of)
def test_reference_case(case, capsys):
    check_case(case, capsys)

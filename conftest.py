import pytest


@pytest.fixture(scope="session", autouse=True)
def real_fonts(qapp):
    """Labels are measured with the real font in every test, whichever tests have run before it."""
    import graphics.paint.fonts  # noqa: F401 (it offers them)

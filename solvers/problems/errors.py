"""Refusals: what is said instead of an answer. Each message names the place and the cure."""


class Refusal(Exception):
    """Its `code` goes into JSON, and its `exit_code` to the shell."""

    code = "invalid"
    exit_code = 2


class Invalid(Refusal):
    """What is given makes no sense, or is not enough."""


class TooLarge(Refusal):
    """The problem is past a limit of size."""

    code = "too-large"


class NewerFormat(Refusal):
    """The file was saved by a later release."""

    code = "newer-format"


class NoEquilibrium(Refusal):
    """The problem is well posed, but nothing can hold its loads."""

    code = "no-equilibrium"
    exit_code = 3


class Mechanism(NoEquilibrium):
    """The structure gives way. `motion` is how each node moves as it does."""

    code = "mechanism"

    def __init__(self, message: str, motion: dict[str, complex]) -> None:
        super().__init__(message)
        self.motion = motion

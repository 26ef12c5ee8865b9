"""Refusals: what is said instead of an answer. Each message names the place and the cure."""


class Refusal(Exception):
    code = "invalid"
    exit_code = 2


class Invalid(Refusal):
    pass


class TooLarge(Refusal):
    code = "too-large"


class NewerFormat(Refusal):
    code = "newer-format"


class NoEquilibrium(Refusal):
    code = "no-equilibrium"
    exit_code = 3


class Mechanism(NoEquilibrium):
    code = "mechanism"

    def __init__(self, message: str, motion: dict[str, complex]) -> None:
        super().__init__(message)
        self.motion = motion

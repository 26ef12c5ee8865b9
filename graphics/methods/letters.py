"""The letters of Bow's notation, which also name joints."""

from string import ascii_lowercase


def letter(index: int) -> str:
    """a, b, … z, aa, ab …, from 0."""
    earlier, last = divmod(index, len(ascii_lowercase))
    return (letter(earlier - 1) if earlier else "") + ascii_lowercase[last]

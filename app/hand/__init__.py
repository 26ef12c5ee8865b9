"""What a hand drawing means in statics, and the moves that a textbook counts as one."""

__all__: list[str] = []

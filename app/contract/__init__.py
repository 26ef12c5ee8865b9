"""What a kind of problem and a method give the shared code, and how the shared code finds them."""

__all__: list[str] = []

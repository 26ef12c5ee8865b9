"""The classical methods: a problem goes in, operations come out."""

__all__: list[str] = []

"""The sheets on screen and the editing session behind them."""

__all__: list[str] = []

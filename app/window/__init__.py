"""The main window, its menus and its dialogs."""

__all__: list[str] = []

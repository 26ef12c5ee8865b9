"""The colour of each ink, on paper white and in the dark."""

from graphics.display.plate import Ink

Theme = dict[Ink, str]

PAPER: Theme = {
    "paper": "#fffefb",
    "grid": "#f0eee7",
    "axis": "#dfdcd1",
    "ink": "#22252b",
    "muted": "#5f6570",
    "faint": "#a9adb5",
    "tension": "#c62f2a",
    "compression": "#1d5cb4",
    "load": "#177d3f",
    "link": "#7a52a8",
    "exact": "#d97a00",
    "accent": "#0a8a9e",
    "focus": "#ffd43b",
    "wrong": "#e0186c",
}
DARK: Theme = {
    "paper": "#1b1d22",
    "grid": "#24272d",
    "axis": "#33373f",
    "ink": "#e8e6e0",
    "muted": "#a4a9b3",
    "faint": "#636975",
    "tension": "#ff7468",
    "compression": "#6aa9ff",
    "load": "#52cc82",
    "link": "#bf9bee",
    "exact": "#ffb23e",
    "accent": "#3ccbe0",
    "focus": "#9c8420",
    "wrong": "#ff5fa2",
}

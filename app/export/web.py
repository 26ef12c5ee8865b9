"""One HTML file that steps through a construction. It loads nothing from anywhere."""

import base64
import html

from app.export.page import Page, sheets_in
from app.export.paper import MOST_PAGES
from app.export.pictures import svg
from app.scene.stage import Stage, steps_of
from app.scene.table import COLUMNS, cells
from solvers.problems.errors import Invalid
from solvers.problems.typeset import as_html

_WIDTH, _HEIGHT = 1200, 620  # of each picture, in pixels
_STYLE = """
body { font: 17px/1.45 system-ui, sans-serif; color: #22252b }
body { max-width: 1200px; margin: 1em auto; padding: 0 1em }
h1 { font-size: 1.4em } p { white-space: pre-line } figure { margin: 0 }
figcaption { min-height: 3em; margin: .5em 0 }
img { width: 100%; max-height: 76vh; border: 1px solid #ddd }
nav { display: flex; gap: .6em } nav input { flex: 1 } button { font: inherit; padding: .2em 1em }
td, th { padding: 0 .8em; text-align: right } td:first-child, th:first-child { text-align: left }
"""
_SCRIPT = """
const figures = [...document.querySelectorAll("figure")], slider = document.querySelector("input");
function show(step) {
  slider.value = step;
  figures.forEach((figure, index) => figure.hidden = index != slider.value);
}
slider.oninput = () => show(slider.value);
document.querySelectorAll("button").forEach(button => {
  button.onclick = () => show(+slider.value + +button.value);
});
onkeydown = event => {
  const by = {ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1}[event.key];
  if (by) { event.preventDefault(); show(+slider.value + by); }
};
show(0);
"""


def _figure(stage: Stage, caption: str) -> str:
    picture = svg(Page(_WIDTH, _HEIGHT, sheets_in(stage, 0j, _WIDTH, _HEIGHT)))
    source = f"data:image/svg+xml;base64,{base64.b64encode(picture).decode()}"
    return (
        f'<figure><figcaption>{as_html(caption)}</figcaption><img alt="The drawing" src="{source}"></figure>'
    )


def web_page(stage: Stage) -> bytes:
    """A picture of each step, with a slider to go through them, and the table of results."""
    document = stage.document
    steps = steps_of(stage.analysis)
    if len(steps) > MOST_PAGES:
        raise Invalid(
            f"The drawing has {len(steps)} steps, and a web page takes {MOST_PAGES}. Export a picture "
            "instead."
        )
    figures = []
    if steps:
        figures.append(_figure(stage.at_step(0), "The problem as it is given."))
    for number in range(1, len(steps) + 1):
        figures.append(_figure(stage.at_step(number), stage.caption(number)))
    finished = stage.at_step(None)
    figures.append(_figure(finished, "The finished drawing."))
    rows = [
        "".join(f"<td>{as_html(text)}</td>" for text, _ in cells(finished, row))
        for row in stage.analysis.rows
    ]
    title = html.escape(document.title or "Culmann")
    lines = [
        '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" '
        'content="width=device-width">',
        f"<title>{title}</title><style>{_STYLE}</style><h1>{title}</h1>",
        '<nav><button value="-1">Back</button><button value="1">Next</button>',
        f'<input type="range" aria-label="Step" max="{len(figures) - 1}"></nav>',
        *figures,
        f"<p>{as_html(stage.words(document.description))}</p><table><tr><th>{'<th>'.join(COLUMNS)}",
        *(f"<tr>{row}" for row in rows),
        f"</table><script>{_SCRIPT}</script></html>",
    ]
    return "\n".join(lines).encode()

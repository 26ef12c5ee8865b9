"""A student's way through a link polygon, by mouse alone."""

from app.hand import ordinates


def drawing(user):
    return user.session.analysis.drawing


def spot(user, sheet, across, down):
    """A point of a sheet, by its share of the width and the height."""
    return sheet.view.to_sheet(complex(across * sheet.view.width, down * sheet.view.height))


def load_line(user, across=0.3, down=0.25):
    user.tool("Load line")
    user.click(user.force, spot(user, user.force, across, down))
    return drawing(user).load_lines[-1]


def pole(user, pixels=150, lift=12):
    """Beside the middle of the newest load line."""
    corners = [user.value(corner) for corner in drawing(user).load_lines[-1].corners]
    way = 1j * (corners[-1] - corners[0]) / abs(corners[-1] - corners[0])
    user.tool("Pole")
    user.click(
        user.force, (corners[0] + corners[-1]) / 2 + way * complex(pixels, lift) * user.force.view.pixel
    )
    return drawing(user).fans[-1]


def links(user, fan=None, order=None, start=None):
    fan = fan or drawing(user).fans[-1]
    user.tool("Link")
    if start is not None:
        user.click(user.form, start)
    for corner in order or range(len(fan.line.corners)):
        user.pick(fan.ray_to(corner), along=0.85)
    return drawing(user).polygons[-1]


def end_of(user, polygon, is_last):
    """Where an outer link meets its support's line."""
    link = polygon.links[max(polygon.links) if is_last else 0]
    x = ordinates.span_of(drawing(user), polygon, link)[is_last]
    return complex(x, ordinates.height_at(drawing(user), link.pieces[-1 if is_last else 0], x))


def close(user):
    polygon = drawing(user).polygons[-1]
    user.tool("Closing line")
    user.click(user.form, end_of(user, polygon, False), end_of(user, polygon, True))


def inside(user, x):
    """The middle of the newest polygon's ordinate at x."""
    sides = ordinates.sides_at(drawing(user), drawing(user).polygons[-1], x)
    return complex(x, sum(ordinates.height_at(drawing(user), side.line, x) for side in sides) / 2)


def ordinate(user, x):
    user.tool("Ordinate")
    user.click(user.form, inside(user, x))


def accept(user, words=""):
    """Press the notice's first button that holds these words."""
    user.push(next(button for button in user.board.notice.buttons if words in button.text()))


def cut(user, key):
    user.tool("Strips")
    corners = user.form.plate.targets[key].corners
    user.click(user.form, sum(corners) / len(corners))


def is_right(user):
    user.command("Check")
    return user.notice.startswith("Right.")

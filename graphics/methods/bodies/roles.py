"""The names under which the scene finds parts of the drawing."""

CONES = "cones"
"""The two edges of each cone of friction, one after the other."""
ON_BODY = "on body "
"""With a body's name: an object of each step that cuts it free."""
STATE = "state "
"""With a title: the sides of the polygons for one state of the system."""

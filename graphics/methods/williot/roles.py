"""The roles under which Williot's plan names its objects, for the scene to look up."""

DISPLACED = "displaced"
"""The bars of the displaced truss."""
JOINTS = "displaced joints"
"""Each joint at rest, followed by the same joint displaced."""

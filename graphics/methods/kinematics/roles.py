"""The roles under which virtual work and influence lines name their objects, for the scene to look up."""

DISPLACED = "displaced"
"""The members of the moved chain."""
TRAVELS = "travels"
"""For each single force that does work: its line, itself, and that work."""
BALANCE = "balance"
"""The work of all the loads, and the gap."""
INFLUENCE = "influence"
"""The influence line with its base, and the length that stands for an ordinate of 1."""
UNDER_THE_TRAIN = "under the train"
"""The line's point under each load."""

# A drawing that is taken over keeps no roles, so there these two are known by their labels.
LINE_LABEL, SCALE_LABEL = "η", "scale of η"

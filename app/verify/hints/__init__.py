"""Hints in stages: the next move of the student's own drawing."""

from app.verify.hints.choosing import next_hint, unanswered
from app.verify.hints.steps import figure_for
from app.verify.hints.work import Hint

__all__ = ["Hint", "figure_for", "next_hint", "unanswered"]

"""The edits that would make a design pass. Every one is tried by `Assessment.after`."""

from bimcheck.advice.recommendation import Advice, Recommendation
from bimcheck.advice.whole import advise

__all__ = ["Advice", "Recommendation", "advise"]

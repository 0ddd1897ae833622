"""Findings on uses and dwellings."""

from bimcheck.common.messages import Code

DWELLINGS_UNCLEAR = Code("dwellings-unclear", "warning")
DWELLING_GUESSED = Code("dwelling-guessed", "warning")
DWELLINGS_FROM_PLAN = Code("dwellings-from-plan", "warning")
ONE_DWELLING_ASSUMED = Code("one-dwelling-assumed", "warning")
USE_GUESSED = Code("use-guessed", "warning")
UNKNOWN_USE = Code("unknown-use", "warning")
NO_DWELLING = Code("no-dwelling", "note")

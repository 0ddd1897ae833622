"""The CMHC's rating of acoustic comfort."""

"""The sound insulation of one construction."""

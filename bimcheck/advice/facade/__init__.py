"""Better windows, vents and walls against the noise outdoors."""

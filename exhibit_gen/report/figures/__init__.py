"""Figures: plain descriptions (`specs`) and their drawing with matplotlib (`draw`)."""

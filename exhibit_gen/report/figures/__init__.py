"""Figures. The other modules say what to draw as plain data; only `draw` needs matplotlib."""

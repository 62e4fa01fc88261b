"""Figures. `specs`, `charts` and `site_views` say what to draw as plain data; only `draw` needs matplotlib."""

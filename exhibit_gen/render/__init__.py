"""Themes, Jinja and WeasyPrint."""

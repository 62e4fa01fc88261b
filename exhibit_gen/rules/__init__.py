"""The regulation as data."""

"""Frozen, validated inputs. Quantities are converted to SI units once, here."""

"""A study as plain, formatted values and figures."""

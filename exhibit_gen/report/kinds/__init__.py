"""One module for each kind of source, each with `describe(result, wants_sheets)`."""

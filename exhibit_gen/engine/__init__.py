"""The calculations: pure numpy, no input or output."""

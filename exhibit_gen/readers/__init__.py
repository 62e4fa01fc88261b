"""Files in, models out, with the file and line of every fault."""

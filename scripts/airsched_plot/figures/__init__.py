"""Each function here returns a figure, or raises Unsupported with what the data lacks."""

"""The one door for input: labels, masks, units, copies and dtypes."""

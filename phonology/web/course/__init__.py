"""The course in the sounds."""

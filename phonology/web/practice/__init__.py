"""Feedback on a recording, the sounds chart and the drills."""

"""Hearing a recording: for each 10 ms, how well it fits each part of each class of sound."""

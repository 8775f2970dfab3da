"""The player, and the audio that it plays."""

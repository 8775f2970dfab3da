"""The Library: works, their chapters, and single verses."""

"""A database engine: Django's SQLite, which goes on reading when the disk is full or read-only."""

"""A teacher's recordings: compressed for storing, aligned with their verses, and cut from a long one."""

"""Rebuilds the phonetician from two reciters and synthetic speech. Our own voices are left out: it judges them."""

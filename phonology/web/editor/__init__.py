"""The editor: its page, its form and the cards that show a scanned verse."""

"""The server that `serve` runs: its processes, its connections, and the gateway from them to Django."""

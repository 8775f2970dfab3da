"""SQLite's write-ahead log needs files beside the database, even to read. Without them, it is read as it lies."""

import sqlite3
from pathlib import Path
from typing import Any

from django.db.backends.sqlite3 import base

from phonology.disk import home_error


class DatabaseWrapper(base.DatabaseWrapper):
    def get_new_connection(self, conn_params: dict[str, Any]) -> Any:
        """Each request opens its own connection, so writing works again as soon as there is room."""
        try:
            connection = super().get_new_connection(conn_params)
            connection.execute("PRAGMA journal_mode=WAL")
            # Any change to a row frees pages that hold its recording, and they would keep it until they are reused.
            connection.execute("PRAGMA secure_delete=ON")
            connection.execute("PRAGMA schema_version").fetchall()  # the first read makes the log's files
            return connection
        except sqlite3.OperationalError:
            if not home_error():
                raise
        file = Path(conn_params["database"]).resolve()
        log = file.with_name(file.name + "-wal")
        # An immutable database is read without its log, which would hide the changes that a log still holds.
        mode = "mode=ro" if log.exists() and log.stat().st_size else "mode=ro&immutable=1"
        return super().get_new_connection(conn_params | {"database": f"{file.as_uri()}?{mode}"})

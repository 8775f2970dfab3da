"""From `manage.py serve` to a ready /healthz: the first start, which compiles the lexicon, and a later one."""

import tempfile
import time
from pathlib import Path

from benchmarks.workload import megabytes
from phonology.devtools.servers import running_server


def main() -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for name in ("first", "later"):
            started = time.perf_counter()
            with running_server(Path(folder), (), UCCARA_CACHE=str(Path(folder) / "cache")) as server:
                seconds = time.perf_counter() - started
                memory = f"{megabytes(server):.0f} MB in all"
            print(f"{name} start: {seconds:.1f} s, {memory}")


if __name__ == "__main__":
    main()

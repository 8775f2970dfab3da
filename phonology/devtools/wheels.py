"""Checks that the pinned dependencies install without a compiler on each platform that we support.

python -m phonology.devtools.wheels
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from typing import NamedTuple

from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[2]
PYTHONS = ("3.11", "3.12", "3.13")


class Platform(NamedTuple):
    target: str  # as uv names it
    system: str
    machine: str
    macos: int = 0

    def markers(self, python: str) -> dict[str, str]:
        kernel = f"Darwin Kernel Version {self.macos + 9}.0.0" if self.macos else ""
        return {
            "sys_platform": self.system,
            "platform_machine": self.machine,
            "platform_version": kernel,
            "python_version": python,
            "python_full_version": f"{python}.0",
        }


PLATFORMS = (
    *(Platform("x86_64-apple-darwin", "darwin", "x86_64", macos) for macos in (13, 14, 15)),
    *(Platform("aarch64-apple-darwin", "darwin", "arm64", macos) for macos in (13, 14, 15)),
    Platform("x86_64-pc-windows-msvc", "win32", "AMD64"),
    Platform("x86_64-manylinux_2_28", "linux", "x86_64"),
    Platform("aarch64-manylinux_2_28", "linux", "aarch64"),
)


def required_on(platform: Platform, python: str) -> Iterator[str]:
    """The markers are applied here, because uv knows no kernel version for another platform."""
    for line in (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            marker = Requirement(line).marker
            if marker is None or marker.evaluate(platform.markers(python)):
                yield line.partition(";")[0]


def problem_on(platform: Platform, python: str) -> str:
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--quiet", "--only-binary", ":all:"]
    command += ["--constraints", "constraints.txt", "--python-platform", platform.target, "--python-version", python]
    resolved = subprocess.run(
        command,
        input="\n".join(required_on(platform, python)),
        env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": f"{platform.macos or 13}.0", "UV_HTTP_TIMEOUT": "180"},
        cwd=ROOT,
        capture_output=True,
        text=True,
    )
    return resolved.stderr or "uv failed" if resolved.returncode else ""


def main() -> int:
    pairs = list(product(PLATFORMS, PYTHONS))
    with ThreadPoolExecutor(6) as threads:  # each mostly waits for the package index
        problems = list(threads.map(lambda pair: problem_on(*pair), pairs))
    failed = [(*pair, problem) for pair, problem in zip(pairs, problems, strict=True) if problem]
    for platform, python, problem in failed:
        print(f"{platform.target} {platform.macos or ''}, Python {python}:\n{problem}")
    print(f"Wheels are missing on {len(failed)} of {len(pairs)} pairs of platform and Python.")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

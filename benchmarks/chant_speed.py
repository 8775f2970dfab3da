"""The chant's speed beside espeak-ng, its memory on a long text, and the wait after Play."""

import io
import random
import shutil
import subprocess
import tempfile
import time
from pathlib import Path
from urllib.parse import quote

import numpy as np
import psutil
import soundfile
from playwright.sync_api import sync_playwright

from benchmarks.workload import numbered_text, percentiles, product_server, run_command
from phonology import library
from phonology.analysis import analyse
from phonology.chant import compose_all, render_blocks, write_audio
from phonology.devtools.chromium import chromium_path, launch

PLAYS = 20
# Milliseconds from the click to time 0 of the audio, reckoned once its clock is running, and its URL.
_PRESS_PLAY = """() => new Promise((resolve) => {
  const audio = document.querySelector("#player-dock audio");
  const clicked = performance.now();
  document.querySelector("[data-play]").click();
  const poll = () => {
    if (audio.currentTime < 0.1) return setTimeout(poll, 2);
    resolve([performance.now() - clicked - 1000 * audio.currentTime, audio.src]);
  };
  poll();
})"""
_AUDIBLE = 0.01


def _children_seconds() -> float:
    times = psutil.Process().cpu_times()
    return float(times.children_user + times.children_system)


def report_throughput(folder: Path) -> None:
    """Text to WAV file for both, in seconds of audio for each second of processor time."""
    text, output = "\n\n".join(verse.text for verse in library.verses()), folder / "library.wav"
    started = time.process_time()
    seconds = write_audio(render_blocks(compose_all(analyse(text).verses)), output, "wav")
    print(
        f"Uccāra: {seconds / (time.process_time() - started):.0f} s of audio a second (target 150), on {seconds:.0f} s"
    )
    if not shutil.which("espeak-ng"):
        print("espeak-ng: skipped; it is not installed")
        return
    started, started_clock = _children_seconds(), time.perf_counter()
    subprocess.run(["espeak-ng", "-v", "hi", "-w", str(output), "--stdin"], input=text.encode(), check=True)
    spent = _children_seconds() - started or time.perf_counter() - started_clock  # only Linux counts a child's time
    seconds = soundfile.info(output).duration
    print(f"espeak-ng, speaking as Hindi at 22 kHz: {seconds / spent:.0f} s of audio a second, on {seconds:.0f} s")


def report_memory(folder: Path) -> None:
    for verses in (10, 100, 400):
        (folder / "verses.txt").write_text(numbered_text(verses), encoding="utf-8")
        _, megabytes = run_command("chant", folder / "verses.txt", "-o", folder / "verses.flac", "-v0")
        minutes = soundfile.info(folder / "verses.flac").duration / 60
        print(f"manage.py chant, {verses} verses ({minutes:.0f} minutes): {megabytes:.0f} MB at most")


def report_wait() -> None:
    if not chromium_path():
        print("Play to sound: skipped; Chromium was not found")
        return
    shlokas = library.by_metre("anustubh")
    waits = []
    with product_server() as server, sync_playwright() as playwright:
        page = launch(playwright, "--autoplay-policy=no-user-gesture-required").new_page()
        for number in range(PLAYS):
            # A pitch that no one has asked for, so that no cache has the audio.
            address = (
                f"{server.url}/?text={quote(shlokas[number % len(shlokas)].text)}&pitch={random.randint(110, 260)}"
            )
            page.goto(f"{address}&beat={random.choice((0.24, 0.25, 0.26))}", wait_until="networkidle")
            started, url = page.evaluate(_PRESS_PLAY)
            samples, rate = soundfile.read(io.BytesIO(page.request.get(url).body()))
            waits.append(started + 1000 * int(np.argmax(np.abs(samples) > _AUDIBLE)) / rate)
    print(f"Play to sound for a śloka (target 300 ms): {percentiles(waits)}; the server's first {waits[0]:.0f} ms")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        report_throughput(Path(folder))
        report_memory(Path(folder))
    report_wait()


if __name__ == "__main__":
    main()

"""A class on one server, on loopback, for a fixed time.

Each student sends two changed verses a second, asks for the word split as often as the page ever does, and presses
Play every 30 seconds. Meanwhile 30 connections are stalled, and every 20 seconds 30 students download a new 20-verse
PDF at the same moment. The students run on the same cores as the server.
"""

import argparse
import html
import http.client
import random
import re
import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import islice
from urllib.parse import urlencode

import psutil

from benchmarks.workload import fresh_verse, megabytes, percentiles, product_server
from phonology.devtools import stalls
from phonology.devtools.servers import Server
from phonology.devtools.visitor import Visitor

HEADERS = {"HX-Request": "true", "Content-Type": "application/x-www-form-urlencoded"}
TYPING_PERIOD = 0.5
WORDS_PERIOD = 1.5  # WORDS_INTERVAL in static/js/editor/cards.js
PLAY_PERIOD = 30
DOWNLOAD_PERIOD = 20
DOWNLOADERS = 30
STALLED_OF_A_KIND = 10


class Classroom:
    def __init__(self, port: int, seconds: float) -> None:
        self.port = port
        self.start = time.monotonic() + 0.5
        self.end = self.start + seconds
        self.timings: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.dropped_splits = 0

    def repeat(self, name: str, offset: float, period: float, act: Callable[["Student", int], None], seed: int) -> None:
        """Time counts from when the request was due, so a slow server cannot hide by slowing the students."""
        student = Student(self.port, seed)
        for step in range(int((self.end - self.start - offset) / period) + 1):
            due = self.start + offset + step * period
            time.sleep(max(due - time.monotonic(), 0))
            if time.monotonic() > self.end + 10:
                self.errors.append(f"{name}: fell too far behind")
                return
            if act is Student.split and time.monotonic() > due + period:
                self.dropped_splits += 1  # as the page drops the words of a verse that has changed since
                continue
            try:
                act(student, step)
                self.timings[name].append((time.monotonic() - due) * 1000)
            except (OSError, http.client.HTTPException) as error:
                self.errors.append(f"{name}: {error!r}")


def _drafts(chance: random.Random) -> Iterator[str]:
    """A verse grows by a few letters at a time, and then the next one begins."""
    first = True
    while True:
        verse = fresh_verse(chance)
        start = chance.randrange(4, len(verse)) if first else 4
        yield from (verse[:length] for length in [*range(start, len(verse), 4), len(verse)])
        first = False


class Student:
    def __init__(self, port: int, seed: int) -> None:
        self.port = port
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=30)
        self.chance = random.Random(seed)
        self.drafts = _drafts(self.chance)

    def ask(self, path: str, **fields: str) -> bytes:
        self.connection.request("POST" if fields else "GET", path, urlencode(fields) or None, HEADERS)
        reply = self.connection.getresponse()
        content = reply.read()
        if reply.status != 200:
            raise http.client.HTTPException(f"status {reply.status}")
        return content

    def scan(self, step: int) -> None:
        reply = self.ask("/", text=next(self.drafts))
        # The changed letters make a few drafts too odd to pass for Sanskrit, and the reply then says so.
        if b"data-syllable" not in reply and b"does not read as Sanskrit" not in reply:
            raise http.client.HTTPException("no scansion in the reply")

    def split(self, step: int) -> None:
        *_, latest = islice(self.drafts, round(WORDS_PERIOD / TYPING_PERIOD))
        self.ask("/words/", text=latest, scheme="devanagari")

    def play(self, step: int) -> None:
        track = self.ask("/player/", text=fresh_verse(random.Random()), scheme="devanagari").decode()
        audio = re.search(r'/audio/[^"\s\\&]+', html.unescape(track))
        if not audio:
            raise http.client.HTTPException("no audio in the reply")
        self.ask(audio[0])


def new_pdfs(server: Server, count: int) -> list[str]:
    """The paths of handouts that no cache has seen."""
    chance, teacher = random.Random(), Visitor(server)
    texts = ("\n\n".join(fresh_verse(chance) for _ in range(20)) for _ in range(count))
    return [teacher.new_handout("This week", text)[1] + "handout.pdf" for text in texts]


@contextmanager
def stalled_clients(server: Server) -> Iterator[None]:
    """Some stop in their headers, some in their body, and some pause a download larger than the socket's buffers."""
    text = "\n\n".join(fresh_verse(random.Random(seed)) for seed in range(12))
    audio = Visitor(server).api("chant", text=text, beat=0.5)["audio_url"]
    with ExitStack() as clients:
        for _ in range(STALLED_OF_A_KIND):
            clients.enter_context(stalls.paused_download(server.port, audio))
            clients.enter_context(stalls.half_a_head(server.port))
            clients.enter_context(stalls.half_a_body(server.port))
        yield


def run(port: int, students: int, seconds: float, pdfs: Sequence[str] = ()) -> Classroom:
    def download(student: Student, step: int) -> None:
        if not student.ask(pdfs[step]).startswith(b"%PDF"):
            raise http.client.HTTPException("no PDF in the reply")

    room = Classroom(port, seconds)
    with ThreadPoolExecutor(3 * students + DOWNLOADERS) as pool:
        downloaders = range(DOWNLOADERS if pdfs else 0)
        jobs = [pool.submit(room.repeat, "download", 4, DOWNLOAD_PERIOD, download, seed) for seed in downloaders]
        for number in range(students):
            seed, share = number + 1000 * students, random.Random(number).random()
            offset = share * TYPING_PERIOD
            jobs.append(pool.submit(room.repeat, "scansion", offset, TYPING_PERIOD, Student.scan, seed))
            jobs.append(pool.submit(room.repeat, "words", share * WORDS_PERIOD, WORDS_PERIOD, Student.split, seed))
            if share * PLAY_PERIOD < seconds:
                jobs.append(pool.submit(room.repeat, "play", share * PLAY_PERIOD, PLAY_PERIOD, Student.play, seed))
        for job in jobs:
            job.result()
    return room


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=40, choices=range(1, 201), metavar="1..200")
    parser.add_argument("--seconds", type=int, default=60, choices=range(5, 301), metavar="5..300")
    options = parser.parse_args()
    with product_server() as server:
        alone = run(server.port, 1, 10)
        pdfs = new_pdfs(server, options.seconds // DOWNLOAD_PERIOD + 1)
        with stalled_clients(server):
            psutil.cpu_times_percent()
            room = run(server.port, options.students, options.seconds, pdfs)
            cores = psutil.cpu_times_percent()
        # On a virtual machine, "steal" is the time that the host gave to others. With much of it, a run tells little.
        print(f"the cores were {cores.idle:.0f}% idle and {getattr(cores, 'steal', 0):.0f}% stolen")
        print(f"after the class, {megabytes(server):.0f} MB in all")
    print(f"one student, scansion: {percentiles(alone.timings['scansion'])}")
    for name, timings in sorted(room.timings.items()):
        print(f"{options.students} students, {name}: {percentiles(timings)}")
    print(f"word splits that were out of date before their turn: {room.dropped_splits}")
    ratio = statistics.median(room.timings["scansion"]) / statistics.median(alone.timings["scansion"])
    print(f"ratio of the scansion medians: {ratio:.1f}; errors: {len(room.errors)}", *set(room.errors), sep="\n  ")


if __name__ == "__main__":
    main()

"""A class on one server, on loopback, for a fixed time.

Each student sends two changed verses a second, asks for the word split as often as the page ever does, and presses
Play every 30 seconds. Meanwhile 30 connections are stalled. Every 20 seconds four people send a long text in plain
roman to be guessed; then 30 students open a new 20-verse handout at the same moment, and then download its PDF. Once
a minute 30 students send a recorded verse for feedback at the same moment.

The students run on the same cores as the server. Each has an address of its own, as a proxy would report it.
"""

import argparse
import base64
import html
import http.client
import io
import json
import random
import re
import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from itertools import islice
from typing import NamedTuple
from urllib.parse import urlencode

import psutil

from benchmarks.plain import without_diacritics
from benchmarks.workload import fresh_verse, megabytes, percentiles, product_server
from phonology import chant, library
from phonology.analysis import analyse, read_text
from phonology.devtools import stalls
from phonology.devtools.servers import Server
from phonology.devtools.visitor import Visitor
from phonology.text import to_iast

HEADERS = {"HX-Request": "true", "Content-Type": "application/x-www-form-urlencoded"}
TYPING_PERIOD = 0.5
WORDS_PERIOD = 1.5  # WORDS_INTERVAL in static/js/editor/cards.js
PLAY_PERIOD = 30
HANDOUT_PERIOD = 20
FEEDBACK_PERIOD = 60
AT_ONCE = 30  # students who open a handout, download it or send a recording at the same moment
GUESSERS = 4
LONG_GUESS = 11_000  # characters; the most that is guessed is 12,000
STALLED_OF_A_KIND = 10
TARGETS = {"scansion": 150, "student's page": 1_500, "play": 700}  # milliseconds, at the 95th percentile
MEMORY_TARGET = 800  # megabytes


class Lesson(NamedTuple):
    """What the class sends besides its typing. No cache has seen any of it."""

    handouts: list[str]  # student links
    plain_texts: list[str]
    recording: bytes  # the body of a request for feedback


class Classroom:
    def __init__(self, port: int, seconds: float) -> None:
        self.port = port
        self.start = time.monotonic() + 0.5
        self.end = self.start + seconds
        self.timings: dict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []
        self.dropped_splits = 0
        self.megabytes = 0.0  # the most that the server had

    def repeat(self, name: str, offset: float, period: float, act: Callable[["Student", int], None], seed: int) -> None:
        """Time counts from when the request was due, so a slow server cannot hide by slowing the students."""
        student = Student(self.port, seed)
        for step in range(int((self.end - self.start - offset) / period) + 1):
            due = self.start + offset + step * period
            time.sleep(max(due - time.monotonic(), 0))
            if time.monotonic() > self.end + 30:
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
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        self.headers = HEADERS | {"X-Forwarded-For": f"student {seed}"}
        self.chance = random.Random(seed)
        self.drafts = _drafts(self.chance)

    def ask(self, path: str, **fields: str) -> bytes:
        return self.send(path, urlencode(fields).encode(), self.headers)

    def send(self, path: str, body: bytes, headers: dict[str, str]) -> bytes:
        self.connection.request("POST" if body else "GET", path, body or None, headers)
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


def new_lesson(server: Server, rounds: int) -> Lesson:
    chance, teacher = random.Random(), Visitor(server)
    texts = ("\n\n".join(fresh_verse(chance) for _ in range(20)) for _ in range(rounds))
    handouts = [teacher.new_handout("This week", text)[1] for text in texts]
    verse, sound = library.examples()[0].text, io.BytesIO()
    chant.write_audio(chant.render_blocks(chant.compose_all(analyse(verse).verses, chant.Settings())), sound, "wav")
    recording = json.dumps({"text": verse, "audio": base64.b64encode(sound.getvalue()).decode()}).encode()
    return Lesson(handouts, [_long_plain_text(chance) for _ in range(rounds * GUESSERS)], recording)


def _long_plain_text(chance: random.Random) -> str:
    text = ""
    while len(text) < LONG_GUESS:
        lines = read_text(fresh_verse(chance)).lines
        text += "".join(without_diacritics(to_iast(line.letters)) + "\n" for line in lines) + "\n"
    return text


def _expect(mark: bytes, reply: bytes) -> None:
    if mark not in reply:
        raise http.client.HTTPException(f"no {mark.decode()} in the reply")


def _together(lesson: Lesson) -> Iterator[tuple[str, float, float, Callable[[Student, int], None], int]]:
    """What many do at the same moment: its name, start and period, the act, and who does it."""
    texts = iter(lesson.plain_texts)

    def guess(student: Student, step: int) -> None:
        _expect(b"is a guess", student.ask("/guess/", text=next(texts)))

    def page(student: Student, step: int) -> None:
        _expect(b"This week", student.ask(lesson.handouts[step]))

    def download(student: Student, step: int) -> None:
        _expect(b"%PDF", student.ask(lesson.handouts[step] + "handout.pdf"))

    def feedback(student: Student, step: int) -> None:
        headers = student.headers | {"Content-Type": "application/json"}
        _expect(b'"matched": true', student.send("/api/v1/practice", lesson.recording, headers))

    for seed in range(GUESSERS):
        yield "long guess", 2, HANDOUT_PERIOD, guess, -1 - seed
    for seed in range(AT_ONCE):
        yield "student's page", 4, HANDOUT_PERIOD, page, seed
        yield "download", 8, HANDOUT_PERIOD, download, seed
        yield "feedback", 13, FEEDBACK_PERIOD, feedback, seed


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


def run(server: Server, students: int, seconds: float, lesson: Lesson | None = None) -> Classroom:
    room = Classroom(server.port, seconds)
    with ThreadPoolExecutor(3 * students + 3 * AT_ONCE + GUESSERS) as pool:
        jobs = [pool.submit(room.repeat, *each) for each in (_together(lesson) if lesson else ()) if each[1] < seconds]
        for number in range(students):
            seed, share = number + 1000 * students, random.Random(number).random()
            offset = share * TYPING_PERIOD
            jobs.append(pool.submit(room.repeat, "scansion", offset, TYPING_PERIOD, Student.scan, seed))
            jobs.append(pool.submit(room.repeat, "words", share * WORDS_PERIOD, WORDS_PERIOD, Student.split, seed))
            if share * PLAY_PERIOD < seconds:
                jobs.append(pool.submit(room.repeat, "play", share * PLAY_PERIOD, PLAY_PERIOD, Student.play, seed))
        while wait(jobs, timeout=1).not_done:
            room.megabytes = max(room.megabytes, megabytes(server))
        for job in jobs:
            job.result()
    return room


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=40, choices=range(1, 201), metavar="1..200")
    parser.add_argument("--seconds", type=int, default=60, choices=range(15, 301), metavar="15..300")
    options = parser.parse_args()
    with product_server(UCCARA_PROXIES="1") as server:
        alone = run(server, 1, 10)
        lesson, web = new_lesson(server, options.seconds // HANDOUT_PERIOD + 1), server.processes()[0]
        with stalled_clients(server):
            psutil.cpu_times_percent()
            web_before = sum(web.cpu_times()[:2])
            room = run(server, options.students, options.seconds, lesson)
            cores, web_seconds = psutil.cpu_times_percent(), sum(web.cpu_times()[:2]) - web_before
    # On a virtual machine, "steal" is the time that the host gave to others. With much of it, a run tells little.
    print(f"the cores were {cores.idle:.0f}% idle and {getattr(cores, 'steal', 0):.0f}% stolen")
    each = 1000 * web_seconds / len(room.timings["scansion"])
    print(f"processor time of the web process, all its work counted: {each:.1f} ms a scansion")
    print(f"all processes: {alone.megabytes:.0f} MB before, {room.megabytes:.0f} MB at most (target {MEMORY_TARGET})")
    print(f"one student, scansion: {percentiles(alone.timings['scansion'])}")
    for name, timings in sorted(room.timings.items()):
        target = f"; target {TARGETS[name]} ms" if name in TARGETS else ""
        print(f"{options.students} students, {name}: {percentiles(timings)}{target}")
    print(f"word splits that were out of date before their turn: {room.dropped_splits}")
    ratio = statistics.median(room.timings["scansion"]) / statistics.median(alone.timings["scansion"])
    print(f"ratio of the scansion medians: {ratio:.1f}; errors: {len(room.errors)}", *set(room.errors), sep="\n  ")


if __name__ == "__main__":
    main()

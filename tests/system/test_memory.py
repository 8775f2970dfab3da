import platform
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest

from phonology import library
from phonology.devtools.servers import running_server
from phonology.devtools.visitor import Visitor
from tests.handouts.samples import document

pytestmark = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="the figures are those of glibc's allocator")


def own_megabytes(server):
    """Of the web process. Without mapped files, whose share depends on the kernel."""
    memory = server.processes()[0].memory_info()
    return (memory.rss - memory.shared) / 2**20


@pytest.mark.parametrize(("kind", "verses", "start"), [("pdf", 50, b"%PDF"), ("docx", 300, b"PK")])
def test_the_web_process_keeps_little_of_what_downloads_needed(tmp_path, kind, verses, start):
    texts = [verse.text for verse in library.verses()] * 4
    with running_server(tmp_path) as server:
        teacher = Visitor(server)
        # Each has a title of its own, or one making would serve them all.
        links = [teacher.import_handout(document(*texts[:verses], title=uuid.uuid4().hex)) for _ in range(3)]
        before = own_megabytes(server)
        with ThreadPoolExecutor(3) as pool:
            files = list(pool.map(teacher.download, [f"{link}handout.{kind}" for link in links]))
        assert all(file.startswith(start) for file in files)
        assert own_megabytes(server) - before < 40

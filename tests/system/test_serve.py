"""`manage.py serve`, and the settings of a public server."""

import hashlib
import io
import logging
import ssl
import subprocess
import sys
from collections import Counter
from datetime import timedelta

import pytest
import segno
from django.test import Client

from phonology.devtools.servers import MANAGE, ROOT, product_environment, running_server
from phonology.handouts import Document, Item
from phonology.models import Handout
from phonology.serving import certificate
from sitecore.logs import PrivateFormatter

PUBLIC = {"UCCARA_PUBLIC_URL": "https://verse.example"}


def manage(home, *arguments, **variables):
    environment = product_environment(home, **variables)
    return subprocess.run(
        [*MANAGE, *arguments], env=environment, capture_output=True, encoding="utf-8", timeout=120, check=False
    )


def test_the_public_configuration_passes_the_deployment_checks(tmp_path):
    done = manage(tmp_path, "check", "--deploy", "--fail-level", "WARNING", **PUBLIC)
    assert done.returncode == 0, done.stderr


def test_the_migrations_match_the_models(tmp_path):
    done = manage(tmp_path, "makemigrations", "--check", "--dry-run")
    assert done.returncode == 0, done.stdout


def test_each_home_makes_a_secret_key_once(tmp_path):
    keys = []
    for home in ("one", "one", "two"):
        manage(tmp_path / home, "diffsettings")
        keys.append((tmp_path / home / "secret-key").read_text())
    assert keys[0] == keys[1] != keys[2]


def test_a_port_in_use_is_named(server, tmp_path):
    done = manage(tmp_path, "serve", PORT=str(server.port))
    assert done.returncode == 1
    assert f"port {server.port}" in done.stderr


def test_host_prints_the_address_and_gives_it_to_share_links(tmp_path, visit):
    # A loopback address that is not the usual one stands in for the classroom network.
    with running_server(tmp_path, ("--workers", "1", "--host", "127.0.0.2"), host="127.0.0.2") as server:
        assert f"Uccāra is at {server.url}/" in server.log.read_text(encoding="utf-8")
        teacher = visit(server)
        _, student_link = teacher.new_handout("Class", "धर्मक्षेत्रे कुरुक्षेत्रे")
        assert b"<svg" in teacher.open(student_link + "qr.svg").content


def test_https_prints_a_qr_code_and_explains_the_warning_and_keeps_its_certificate(tmp_path):
    arguments, certificates = ("--workers", "1", "--host", "127.0.0.2", "--https"), []
    for _ in range(2):
        with running_server(tmp_path, arguments, host="127.0.0.2") as server:
            certificates.append(ssl.get_server_certificate(("127.0.0.2", server.port)))
    assert certificates[0] == certificates[1]
    printed = server.log.read_text(encoding="utf-8")
    address = f"https://127.0.0.2:{server.port}/"
    code = io.StringIO()
    segno.make_qr(address).terminal(code, border=2, compact=True)
    assert f"Uccāra is at {address}" in printed
    assert code.getvalue() in printed
    assert "not private" in printed
    assert hashlib.sha256(ssl.PEM_cert_to_DER_cert(certificates[0])).digest().hex(":").upper() in printed


def test_a_damaged_or_expiring_certificate_is_made_anew(tmp_path, monkeypatch):
    def kept():
        return certificate.fingerprint(certificate.kept_certificate(tmp_path, ["127.0.0.1", "teacher.local"]))

    with monkeypatch.context() as patch:
        patch.setattr(certificate, "_LIFETIME", timedelta(days=3))
        expiring = kept()
    lasting = kept()
    assert kept() == lasting != expiring
    (tmp_path / "certificate.pem").write_text("half of o", encoding="ascii")
    assert kept() != lasting


def test_it_serves_under_the_conditions_of_windows_and_macos(tmp_path, visit):
    """Workers are spawned, not forked; the locale is not UTF-8; and the home has a space in its name."""
    locale = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0", "PYTHONIOENCODING": "cp1252"}
    arguments = ("--workers", "1", "--host", "127.0.0.2")
    start = "import phonology.jobs.process as p, sitecore.cli; p._CAN_FORK = False; sitecore.cli.main()"
    command, variables = (sys.executable, "-c", start), locale | {"PYTHONPATH": str(ROOT)}
    with running_server(tmp_path / "My Files", arguments, command, host="127.0.0.2", **variables) as server:
        assert ["spawn_main" in " ".join(worker.cmdline()) for worker in server.workers()] == [True] * 4
        teacher = visit(server)
        _, student_link = teacher.new_handout("पाठः", "धर्मक्षेत्रे कुरुक्षेत्रे")
        for ending in ("", "qr.svg", "handout.pdf", "handout.zip"):
            assert teacher.open(student_link + ending).status == 200
        for path in ("/", "/verses/", "/metres/", "/sandhi/", "/practice/", "/practice/sounds/", "/konkani/"):
            assert teacher.open(path).status == 200
        assert "Uccāra is at" in server.log.read_text(encoding="utf-8")


def test_the_log_holds_neither_verse_text_nor_edit_links(server, visit):
    teacher = visit(server)
    edit_link, _ = teacher.new_handout("Class", "guhyaṃ padam")
    assert teacher.open(edit_link + "delete/", b"text=guhya").status == 403
    assert teacher.open(edit_link + "nowhere/?text=guhya").status == 404
    assert teacher.open("/?text=guhya", Host="unknown.example").status == 400
    log = server.log.read_text(encoding="utf-8")
    assert "DisallowedHost" in log
    assert "guhya" not in log
    assert edit_link.split("/")[-2] not in log


def test_a_crash_is_logged_by_route_and_place_without_its_message(monkeypatch, caplog):
    secret = "guhya"
    monkeypatch.setattr("phonology.web.editor.views.results_for", lambda state, **options: {}[state.text])
    with caplog.at_level(logging.ERROR):
        reply = Client(raise_request_exception=False).get("/", {"text": secret})
    assert (reply.status_code, "fault of its own" in reply.text) == (500, True)
    logged = PrivateFormatter().format(caplog.records[-1])
    assert "KeyError" in logged
    assert "views.py" in logged
    assert secret not in logged


def test_every_page_forbids_inline_script(client):
    policy = client.get("/")["Content-Security-Policy"]
    assert "script-src 'self';" in policy
    assert "unsafe" not in policy


class TestRateLimits:
    @pytest.fixture
    def save(self, client, monkeypatch, db):
        monkeypatch.setattr("phonology.web.rates._requests._counts", Counter())
        monkeypatch.setattr("phonology.web.rates._this_minute", lambda: 1)
        return lambda **extra: client.post("/handouts/add/", {"text": "rāmo vanam"}, **extra)

    def test_a_local_server_has_none(self, settings):
        assert settings.RATE_LIMITS == {}

    def test_a_public_server_counts_each_address_that_the_proxy_saw(self, save, settings):
        settings.RATE_LIMITS, settings.PROXY_COUNT = {"save": 2}, 1
        claimed = [f"127.0.0.{number}, 127.0.0.9" for number in (1, 2, 3)]
        replies = [save(HTTP_X_FORWARDED_FOR=hops) for hops in [*claimed, "127.0.0.8"]]
        assert [reply.status_code for reply in replies] == [302, 302, 429, 302]
        assert "Try again in a minute" in replies[2].text

    def test_a_long_export_counts_for_more_than_a_short_one(self, save, client, settings):
        short, long = (Handout.from_document(Document(items=(Item("rāmo vanam"),) * count)) for count in (1, 10))
        settings.RATE_LIMITS = {"render": 3}
        replies = [client.get(f"/handouts/edit/{handout.edit_token}/handout.json") for handout in (short, long)]
        assert [reply.status_code for reply in replies] == [200, 429]

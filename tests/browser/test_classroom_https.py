"""`serve --host --https`, seen from a phone: by a name that the browser does not take for its own machine."""

from contextlib import contextmanager
from urllib.parse import urlencode

import numpy as np
import pytest
from playwright.sync_api import Error, expect

from phonology.chant import SAMPLE_RATE
from phonology.devtools.servers import running_server
from tests.handouts.builder import make_handout
from tests.students import HALF_VERSE, chanted, silence, sound_file

NAME, ADDRESS = "classroom.test", "127.0.0.2"
MAPPED = f"--host-resolver-rules=MAP {NAME} {ADDRESS}"
PRACTICE = f"/practice/?{urlencode({'text': HALF_VERSE})}"


@contextmanager
def classroom(home, *flags):
    with running_server(home, ("--workers", "1", "--host", ADDRESS, *flags), host=ADDRESS, UCCARA_HOSTS=NAME) as server:
        yield server


def test_a_student_passes_the_warning_and_records(launch_browser, tmp_path):
    sung = np.r_[silence(1.5), chanted(HALF_VERSE)]
    (tmp_path / "voice.wav").write_bytes(sound_file(sung))
    flags = ["--use-fake-device-for-media-stream", f"--use-file-for-fake-audio-capture={tmp_path / 'voice.wav'}%noloop"]
    with classroom(tmp_path, "--https") as server, launch_browser(MAPPED, "--no-proxy-server", *flags) as browser:
        secure = f"https://{NAME}:{server.port}"
        with pytest.raises(Error, match="ERR_CERT"):
            browser.new_page().goto(secure)

        page = browser.new_context(base_url=secure, ignore_https_errors=True, permissions=["microphone"]).new_page()
        reply = page.goto(f"http://{NAME}:{server.port}{PRACTICE}")  # as it is typed, with no https://
        assert page.url == secure + PRACTICE
        assert "strict-transport-security" not in reply.headers
        page.get_by_role("button", name="Record", exact=True).press("Enter")
        has_lasted = "seconds => parseInt(document.getElementById('clock').textContent) > seconds"
        page.wait_for_function(has_lasted, arg=len(sung) / SAMPLE_RATE)
        page.keyboard.press("Enter")
        expect(page.locator(".attempt").nth(5)).to_have_attribute("data-verdict", "ok")

        make_handout(page, HALF_VERSE)
        assert f"https://{ADDRESS}:{server.port}/handouts/s/" in page.content()
        assert "Traceback" not in server.log.read_text(encoding="utf-8")


def test_over_plain_http_the_phones_own_recorder_is_offered(launch_browser, tmp_path):
    with classroom(tmp_path) as server, launch_browser(MAPPED, "--no-proxy-server") as browser:
        page = browser.new_page(viewport={"width": 390, "height": 800}, is_mobile=True, has_touch=True)
        page.goto(f"http://{NAME}:{server.port}{PRACTICE}")
        assert page.evaluate("isSecureContext") is False
        recording = {"name": "me.wav", "mimeType": "audio/wav", "buffer": sound_file(chanted(HALF_VERSE))}
        page.locator("input[type=file][capture]").set_input_files(recording)
        expect(page.locator(".attempt").nth(5)).to_have_attribute("data-verdict", "ok")

"""Firefox and WebKit, driven through WebDriver, since Playwright works only with its own builds of them."""

import os
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from selenium import webdriver
from selenium.webdriver.common.options import ArgOptions
from selenium.webdriver.common.utils import is_connectable
from selenium.webdriver.remote.file_detector import UselessFileDetector

from phonology.devtools.servers import free_port
from tests.browser.engines.user import User, eventually
from tests.programs import missing


def program(name):
    return shutil.which(name) or missing(f"{name} was not found: .ci/run says where to get it.")


def firefox(port):
    preferences = {"media.navigator.streams.fake": True, "media.navigator.permission.disabled": True}
    options = {"binary": program("firefox-esr"), "args": ["-headless"], "prefs": preferences}
    return [program("geckodriver"), f"--port={port}"], {"moz:firefoxOptions": options}


def webkit(port):
    command = [program("xvfb-run"), "--auto-servernum", program("WebKitWebDriver"), f"--port={port}"]
    binary = next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"))
    return command, {"webkitgtk:browserOptions": {"binary": str(binary), "args": ["--automation"]}}


@pytest.fixture(scope="module", params=[firefox, webkit])
def driver(request, tmp_path_factory):
    port, options = free_port(), ArgOptions()
    command, capabilities = request.param(port)
    for name, value in capabilities.items():
        options.set_capability(name, value)
    home = str(tmp_path_factory.mktemp("engine"))
    variables = {"HOME": home, "LIBGL_ALWAYS_SOFTWARE": "1", "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
    process = psutil.Popen(command, env=os.environ | variables, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        eventually(lambda: is_connectable(port, "127.0.0.1"))
        with webdriver.Remote(
            f"http://127.0.0.1:{port}", options=options, file_detector=UselessFileDetector()
        ) as session:
            session.set_window_size(1280, 900)
            yield session
    finally:
        for member in [*process.children(recursive=True), process]:
            with suppress(psutil.NoSuchProcess):
                member.terminate()
        process.wait()


@pytest.fixture
def user(driver, server):
    """A script error after a page has loaded fails the test."""
    user = User(driver, server.url)
    yield user
    user.check_for_errors()
    driver.execute_script("try { localStorage.clear(); sessionStorage.clear() } catch {}")

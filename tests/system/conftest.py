import http.cookiejar
import json
import re
import urllib.error
import urllib.request
from urllib.parse import urlencode, urlsplit

import pytest


class Visitor:
    """A plain HTTP client with cookies, for a server on this machine."""

    def __init__(self, server, *handlers):
        self.base = server.url
        cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies, *handlers)

    def open(self, path, data=None, **headers):
        request = urllib.request.Request(
            self.base + path, data, {name.replace("_", "-"): value for name, value in headers.items()}
        )
        try:
            reply = self.opener.open(request, timeout=120)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            reply.content = reply.read()
        return reply

    def text(self, path):
        reply = self.open(path)
        assert reply.status == 200
        return reply.content.decode()

    def api(self, name, **body):
        return json.loads(
            self.open(f"/api/v1/{name}", json.dumps(body).encode(), Content_Type="application/json").content
        )

    def new_handout(self, title, text):
        """The paths of its edit link and its student link."""
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.text("/handouts/"))[1]
        fields = urlencode({"csrfmiddlewaretoken": token, "title": title, "text": text})
        reply = self.open("/handouts/new/", fields.encode(), Origin=self.base)
        return urlsplit(reply.url).path, re.search(r"/handouts/s/[\w-]+/", reply.content.decode())[0]


@pytest.fixture
def visit():
    return Visitor

"""A plain HTTP client with cookies, for a server that a test or benchmark has started."""

import json
import re
import urllib.error
import urllib.request
from typing import Any
from urllib.parse import urlencode, urlsplit

from phonology.devtools.servers import Server
from phonology.handouts import Document, to_json


class Visitor:
    def __init__(self, server: Server, *handlers: urllib.request.BaseHandler) -> None:
        self.base = server.url
        cookies = urllib.request.HTTPCookieProcessor()
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies, *handlers)

    def open(self, path: str, data: bytes | None = None, **headers: str) -> Any:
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

    def download(self, path: str) -> bytes:
        reply = self.open(path)
        assert reply.status == 200
        return bytes(reply.content)

    def text(self, path: str) -> str:
        return self.download(path).decode()

    def api(self, name: str, **body: object) -> Any:
        return json.loads(
            self.open(f"/api/v1/{name}", json.dumps(body).encode(), Content_Type="application/json").content
        )

    def csrf_token(self) -> str:
        return str(re.findall(r'name="csrfmiddlewaretoken" value="(\w+)"', self.text("/handouts/"))[0])

    def new_handout(self, title: str, text: str) -> tuple[str, str]:
        """The paths of its edit link and its student link."""
        fields = urlencode({"csrfmiddlewaretoken": self.csrf_token(), "title": title, "text": text})
        reply = self.open("/handouts/new/", fields.encode(), Origin=self.base)
        return urlsplit(reply.url).path, re.findall(r"/handouts/s/[\w-]+/", reply.content.decode())[0]

    def student_link(self, edit_link: str) -> str:
        return str(re.findall(r"/handouts/s/[\w-]+/", self.text(edit_link))[0])

    def upload(self, path: str, name: str, content: bytes, **headers: str) -> Any:
        head = f'--part\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'.encode()
        headers |= {"Content_Type": "multipart/form-data; boundary=part", "X_CSRFToken": self.csrf_token()}
        return self.open(path, head + content + b"\r\n--part--\r\n", **headers)

    def import_handout(self, document: Document) -> str:
        """The path of its edit link."""
        reply = self.upload("/handouts/new/", "handout.json", to_json(document))
        assert reply.status == 200
        return str(urlsplit(reply.url).path)

    def upload_to_cutter(self, edit_link: str, sound: bytes) -> Any:
        """The last frame of the reply."""
        reply = self.upload(edit_link + "recording/upload/", "all.wav", sound, HX_Request="true")
        assert reply.status == 200
        return json.loads(reply.content.splitlines()[-1])

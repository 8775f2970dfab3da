"""A stand-in for a teacher who brings a handout to a running server."""

import re
import urllib.request

from phonology.handouts import Document
from phonology.handouts.exchange import to_json
from tests.servers import Server


class Teacher:
    def __init__(self, server: Server) -> None:
        self.server = server
        self.browser = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
        )
        page = self.fetch(server.url + "/handouts/").decode()
        self.csrf_token = re.findall(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[0]

    def fetch(self, url: str) -> bytes:
        return bytes(self.browser.open(url).read())

    def bring(self, document: Document) -> str:
        """Imports the handout, and returns its edit link."""
        head = b'--part\r\nContent-Disposition: form-data; name="file"; filename="handout.json"\r\n\r\n'
        body = head + to_json(document) + b"\r\n--part--\r\n"
        headers = {"Content-Type": "multipart/form-data; boundary=part", "X-CSRFToken": self.csrf_token}
        return str(self.browser.open(urllib.request.Request(self.server.url + "/handouts/new/", body, headers)).url)

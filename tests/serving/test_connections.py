"""Accepting connections, under the conditions of Windows."""

import asyncio
import socket
import ssl

from phonology.serving.certificate import kept_certificate
from phonology.serving.connections import accept_for_ever


class LoopOfWindows(asyncio.SelectorEventLoop):
    """The loop that has no limit of 512 sockets cannot watch one."""

    def add_reader(self, *arguments):
        raise NotImplementedError

    add_writer = add_reader


class Greeting(asyncio.Protocol):
    def connection_made(self, transport):
        self.transport = transport

    def data_received(self, data):
        self.transport.write(b"secure" if self.transport.get_extra_info("ssl_object") else b"plain")
        self.transport.close()


def test_one_port_takes_http_and_https_without_watching_a_socket(tmp_path):
    certificate = kept_certificate(tmp_path, ["127.0.0.1"])
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain(certificate)
    trusting = ssl.create_default_context(cafile=certificate)
    trusting.verify_flags &= ~ssl.VERIFY_X509_STRICT

    async def greeted(port, context):
        reader, writer = await asyncio.open_connection("127.0.0.1", port, ssl=context)
        writer.write(b"GET")
        greeting = await reader.read()
        writer.close()
        return greeting

    async def scenario(listener):
        accepting = asyncio.create_task(accept_for_ever(listener, Greeting, tls, 60))
        greetings = [await greeted(listener.getsockname()[1], context) for context in (None, trusting)]
        accepting.cancel()
        return greetings

    with socket.create_server(("127.0.0.1", 0)) as listener, asyncio.Runner(loop_factory=LoopOfWindows) as runner:
        assert runner.run(asyncio.wait_for(scenario(listener), 60)) == [b"plain", b"secure"]

"""The classroom's address, with stand-ins for the interfaces and for each system's table of routes."""

import socket
from types import SimpleNamespace

import pytest

from phonology.web import addresses
from tests.handouts.samples import GITA
from tests.web.handouts.test_builder import edit, stored

LINUX = """\
Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\t\tMTU\tWindow\tIRTT
eth1\t00000000\t0138A8C0\t0003\t0\t0\t20100\t00000000\t0\t0\t0
wlan0\t00000000\t010014AC\t0003\t0\t0\t600\t00000000\t0\t0\t0
eth1\t0038A8C0\t00000000\t0001\t0\t0\t0\t00FFFFFF\t0\t0\t0
"""
MACOS = """\
Destination        Gateway            Flags               Netif Expire
default            link#22            UCSg                utun4
default            172.20.0.1         UGScg                 en0
default            link#18            UCSIg           bridge100      !
"""
WINDOWS = """\
Aktive Routen:
     Netzwerkziel    Netzwerkmaske          Gateway    Schnittstelle Metrik
          0.0.0.0          0.0.0.0     192.168.56.2     192.168.56.1    281
          0.0.0.0          0.0.0.0       172.20.0.1       172.20.0.5     35
Ständige Routen:
          0.0.0.0          0.0.0.0     192.168.56.2  Standard
"""


@pytest.fixture
def network(monkeypatch):
    def network(system="linux", routes="", tunnel="", **interfaces):
        entries = {
            name: [SimpleNamespace(family=socket.AF_INET, address=address, ptp=address if name == tunnel else None)]
            for name, address in (interfaces | {"lo": "127.0.0.1"}).items()
        }
        monkeypatch.setattr(addresses, "sys", SimpleNamespace(platform=system))
        monkeypatch.setattr(addresses, "_route_table", lambda system: routes)
        monkeypatch.setattr("psutil.net_if_addrs", lambda: entries)
        monkeypatch.setattr("psutil.net_if_stats", lambda: dict.fromkeys(entries, SimpleNamespace(isup=True)))
        addresses._recent_addresses.cache_clear()

    yield network
    addresses._recent_addresses.cache_clear()


@pytest.mark.parametrize(
    ("system", "routes", "wifi"), [("linux", LINUX, "wlan0"), ("darwin", MACOS, "en0"), ("win32", WINDOWS, "WLAN")]
)
def test_the_default_route_wins_over_a_virtual_machines_adapter(network, system, routes, wifi):
    network(system, routes, eth1="192.168.56.1", **{wifi: "172.20.0.5"})
    assert addresses.names_for("0.0.0.0")[:2] == ["172.20.0.5", "192.168.56.1"]


def test_a_vpn_comes_last_though_it_has_the_default_route(network):
    network(routes=LINUX.replace("wlan0", "tun0"), tunnel="tun0", tun0="10.8.0.2", wlan0="172.20.0.5")
    assert addresses.network_addresses() == ["172.20.0.5", "10.8.0.2"]


def test_with_no_default_route_a_virtual_adapter_is_known_by_its_name(network):
    network(vboxnet0="192.168.56.1", wlan0="172.20.0.5")
    assert addresses.network_addresses() == ["172.20.0.5", "192.168.56.1"]


@pytest.mark.django_db
def test_after_a_change_of_network_the_server_answers_and_gives_links_at_its_new_address(network, client, settings):
    settings.ON_EVERY_ADDRESS = settings.URL_FOLLOWS_NETWORK = True
    settings.PUBLIC_URL, settings.ALLOWED_HOSTS = "http://192.168.1.7:8000", ["192.168.1.7"]
    network(routes=LINUX, wlan0="172.20.0.5")
    link = edit(stored(GITA))
    reply = client.get(link, HTTP_HOST="172.20.0.5:8000", SERVER_NAME="172.20.0.5")
    assert "http://172.20.0.5:8000/handouts/s/" in reply.text
    assert "192.168.1.7" not in reply.text
    assert client.get(link, HTTP_HOST="elsewhere.example", SERVER_NAME="172.20.0.5").status_code == 400

"""Static files carry a version in their URL."""

import re

from django.conf import settings

from sitecore.static_version import static_url


def test_the_version_changes_with_any_file(tmp_path):
    (tmp_path / "js").mkdir()
    urls = []
    for name, text in (("js/a.js", "one"), ("js/a.js", "two"), ("js/b.js", ""), ("js/b.js", "")):
        (tmp_path / name).write_text(text, encoding="utf-8")
        urls.append(static_url([tmp_path]))
    assert (len(set(urls)), urls[2]) == (3, urls[3])


def test_a_page_names_only_versioned_files_and_they_are_kept_for_good(client):
    urls = re.findall(r'"(/static/[^"]+)"', client.get("/").text)
    assert len(urls) > 3
    for url in urls:
        assert url.startswith(settings.STATIC_URL)
        assert "immutable" in client.head(url)["Cache-Control"]


def test_a_url_with_another_version_or_none_is_answered_but_not_kept(client):
    for prefix in ("/static/", "/static/v00000000/"):
        reply = client.head(prefix + "js/site.js")
        assert (reply.status_code, reply["Cache-Control"]) == (200, "max-age=0, public")

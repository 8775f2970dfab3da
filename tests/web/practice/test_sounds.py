from phonology.speech import SOUNDS


def test_the_chart_has_every_sound_and_each_can_be_heard(client):
    tiles = [tile for chart in client.get("/practice/sounds/").context["charts"] for tile in chart.tiles]
    assert sorted(tile.sound.letter for tile in tiles) == sorted(SOUNDS)
    assert len({b"".join(client.get(tile.url).streaming_content) for tile in tiles}) == len(tiles)


def test_five_sounds_stand_in_two_places(client):
    places = {}
    for chart in client.get("/practice/sounds/").context["charts"]:
        for _, cells in chart.rows:
            for (place, _), tiles in zip(chart.places, cells, strict=True):
                for tile in tiles:
                    places.setdefault(tile.sound.iast, []).append(place)
    assert places.keys() == {sound.iast for sound in SOUNDS.values()}
    assert {sound: " ".join(own) for sound, own in places.items() if len(own) > 1} == {
        "e": "throat palate",
        "ai": "throat palate",
        "o": "throat lips",
        "au": "throat lips",
        "v": "teeth lips",
    }

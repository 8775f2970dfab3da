from phonology.speech import SOUNDS


def test_the_chart_has_every_sound_and_each_can_be_heard(client):
    tiles = [tile for chart in client.get("/practice/sounds/").context["charts"] for tile in chart.tiles]
    assert sorted(tile.sound.letter for tile in tiles) == sorted(SOUNDS)
    assert len({b"".join(client.get(tile.url).streaming_content) for tile in tiles}) == len(tiles)


def test_each_sound_stands_once_and_the_vowels_of_two_places_have_columns_of_their_own(client):
    standing = [
        (tile.sound.iast, place)
        for chart in client.get("/practice/sounds/").context["charts"]
        for _, cells in chart.rows
        for (place, _), tiles in zip(chart.places, cells, strict=True)
        for tile in tiles
    ]
    assert len(standing) == len(SOUNDS)
    assert {("e", "throat and palate"), ("au", "throat and lips"), ("v", "lips")} <= set(standing)

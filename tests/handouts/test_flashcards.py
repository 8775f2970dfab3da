import csv
import io

import pytest

from phonology.handouts import Item, output_job
from phonology.handouts.jobs import result
from phonology.models import Handout
from tests.handouts.samples import GITA, document


def rows_of(data):
    assert data.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def test_each_word_is_a_row_whatever_the_layers():
    item = Item(GITA, source="Verse 1.10", meanings='kṣetra = field, "plain"')
    rows = rows_of(result(output_job("csv", document(item, scripts=("devanagari", "easy")))))
    assert {len(row) for row in rows} == {4}
    assert ["क्षेत्र · kṣhetra", 'field, "plain"', "verse 1.10", "teacher"] in rows
    assert "model-written" in {row[3] for row in rows}


@pytest.mark.parametrize("formula", ["=1+1", "+1", "-1+2", "@SUM(A1)", "\t=1", "＝1"])
def test_no_cell_is_taken_for_a_formula(formula):
    (row,) = rows_of(result(output_job("csv", document(Item("rāmaḥ", meanings=f"rāmaḥ = {formula}")))))
    assert row[1] == f"'{formula.strip()}"


@pytest.mark.django_db
def test_a_worksheet_on_meanings_has_a_vocabulary_only_for_its_author(client):
    handout = Handout.from_document(document("rāmaḥ", meanings="blank"))
    assert client.get(f"/handouts/s/{handout.share_token}/handout.csv").status_code == 400
    reply = client.get(f"/handouts/edit/{handout.edit_token}/handout.csv?key")
    assert reply["Content-Type"] == "text/csv; charset=utf-8"
    assert rows_of(reply.getvalue())[0][0] == "राम · rāma"

import io
from datetime import UTC, datetime

import docx

from phonology.handouts.docx.writer import docx_job
from phonology.handouts.jobs import result
from tests.handouts.samples import document


def test_the_file_is_dated_now_and_opens_in_the_current_word():
    before = datetime.now(UTC).replace(microsecond=0)
    file = docx.Document(io.BytesIO(result(docx_job(document("रामः")))))
    assert file.core_properties.created >= before
    assert file.core_properties.modified >= before
    assert file.settings.element.xpath("w:zoom/@w:percent") == ["100"]
    assert file.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']/@w:val") == ["15"]

import os
from pathlib import Path

import numpy as np
import pytest

from phonology.chant.bank import Bank, load_bank
from phonology.errors import InputError
from phonology.training.voice import build_banks, read_voice

PACKAGE = os.environ.get("UCCARA_VOICE_PACKAGE")


@pytest.mark.skipif(not PACKAGE, reason="UCCARA_VOICE_PACKAGE does not name the festvox-te-nsk .deb")
def test_the_committed_bank_is_what_the_package_builds(tmp_path):
    for voice, bank in build_banks(read_voice(Path(PACKAGE))).items():
        bank.write(tmp_path, voice)
        built, committed = Bank.read(tmp_path, voice), load_bank(voice)
        assert built.clips == committed.clips
        assert np.allclose(built.pulses, committed.pulses, atol=3)
        assert np.allclose(built.noise, committed.noise, atol=3)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"some other file", "does not hold the NSKlpc.group"),
        (b"!<arch>\nno header", "damaged"),
        (b"!<arch>\n" + b"data.tar.xz".ljust(48) + b"4".ljust(12) + b"junk", "damaged"),
    ],
)
def test_a_wrong_or_damaged_package_is_refused(tmp_path, content, cause):
    (tmp_path / "voice.deb").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_voice(tmp_path / "voice.deb")

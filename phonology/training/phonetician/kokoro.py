"""Nonsense said by Kokoro, a neural voice that takes IPA and has four Hindi speakers."""

import json
import tarfile
from pathlib import Path

import numpy as np

from phonology.practice.recording import RATE, Floats, resample
from phonology.text import VOWELS
from phonology.training.phonetician.nonsense import phrases

_RATE, _SYLLABLES = 24_000, 36
_STYLE = 256  # numbers that describe a speaker
_HINDI = ("hf_alpha", "hf_beta", "hm_omega", "hm_psi")
# Kokoro learnt Hindi in the symbols of eSpeak NG. Letters that are not here are their own symbols.
_SYMBOLS = {
    "a": "ə", "A": "aː", "i": "ɪ", "I": "iː", "u": "ʊ", "U": "uː", "e": "eː", "o": "oː", "E": "aːɪ", "O": "aːʊ",
    "K": "kʰ", "g": "ɡ", "G": "ɡʰ", "C": "cʰ", "j": "ɟ", "J": "ɟʰ", "w": "ʈ", "W": "ʈʰ", "q": "ɖ", "Q": "ɖʰ",
    "T": "tʰ", "D": "dʰ", "P": "pʰ", "B": "bʰ", "R": "ɳ", "y": "j", "r": "ɾ", "v": "ʋ", "S": "ʃ", "z": "ʂ", "H": "h",
}  # fmt: skip


class Kokoro:
    def __init__(self, folder: Path) -> None:
        """The folder holds the model's repository as `kokoro`, and the npm package `kokoro-js`, with the speakers."""
        import onnxruntime

        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1
        self._session = onnxruntime.InferenceSession(folder / "kokoro/onnx/model.onnx", options)
        self._tokens = json.loads((folder / "kokoro/tokenizer.json").read_bytes())["model"]["vocab"]
        self._speakers = {}
        with tarfile.open(max(folder.glob("kokoro-js-*.tgz"))) as package:
            for member in package:
                if member.name.endswith(".bin") and (file := package.extractfile(member)):
                    self._speakers[Path(member.name).stem] = np.frombuffer(file.read(), "<f4").reshape(-1, _STYLE)

    def say(self, seed: int) -> tuple[Floats, list[str]]:
        """Some seconds of nonsense, and its phrases in SLP1."""
        random = np.random.default_rng(seed)
        said = phrases(random, _SYLLABLES)
        ipa = " ".join(" ".join(_ipa(word, random) for word in words) + random.choice(list(",..")) for words in said)
        tokens = [0, *(self._tokens[symbol] for symbol in ipa), 0]
        # Four speakers are few, so each is blended with one of another language.
        style = self._speakers[_HINDI[seed % len(_HINDI)]][len(ipa)]
        other = self._speakers[random.choice(sorted(self._speakers))][len(ipa)]
        style = style + (other - style) * random.choice([0, 0.25, 0.4, 0.5])
        inputs = {
            "input_ids": np.array([tokens]),
            "style": style[None].astype(np.float32),
            "speed": np.array([random.uniform(0.8, 1.1)], np.float32),
        }
        return resample(self._session.run(None, inputs)[0].ravel(), _RATE, RATE), [" ".join(words) for words in said]


def _ipa(word: str, random: np.random.Generator) -> str:
    vowels = [at for at, letter in enumerate(word) if letter in VOWELS]
    symbols = [_SYMBOLS.get(letter, letter) for letter in word]
    if word.endswith("H") and random.random() < 0.6:  # the echo after a visarga
        symbols.append(symbols[-2][-1] if word[-2] in "EO" else _SYMBOLS[word[-2].lower()])
    stressed = random.choice(vowels)
    symbols[stressed] = "ˈ" + symbols[stressed].replace("ə", "ʌ")
    return "".join(symbols)

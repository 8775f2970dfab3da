"""A verse to print, and the model that reads it."""

from phonology.pictures import find_model
from tests.programs import missing

VERSE = "वसुदेवसुतं देवं कंसचाणूरमर्दनम् ।\nदेवकीपरमानन्दं कृष्णं वन्दे जगद्गुरुम् ॥"
SECOND = "मूकं करोति वाचालं पङ्गुं लङ्घयते गिरिम् ।\nयत्कृपा तमहं वन्दे परमानन्दमाधवम् ॥"


def need_model():
    return find_model() or missing("The model of Devanagari print was not found: run `uccara fetch_ocr_model`.")

"""Declensions and conjugations that a student may copy, with their derivations. Sanskrit is in SLP1.

The lexicon is generous so that it can recognise words, and is no grammar. This package checks it against Pāṇini's
rules, as `vidyut.prakriya` runs them, and sets apart what they do not give.

>>> first = tables_of("kf", 1)[0]
>>> first.title, first.rows[2].cells[0].forms
('Present active, class 8', ('karoti',))
>>> derivation(first, "3 sg", "karoti")[-1].terms
('kar', 'o', 'ti')
"""

from typing import TYPE_CHECKING

from phonology.inflection.model import Basis as Basis
from phonology.inflection.model import GrammarTable as GrammarTable
from phonology.inflection.model import OtherForm as OtherForm
from phonology.inflection.model import Usage as Usage
from phonology.inflection.model import place_of as place_of
from phonology.inflection.recognise import derived_readings as derived_readings
from phonology.inflection.roots import roots_taught_as as roots_taught_as
from phonology.inflection.steps import Step as Step
from phonology.inflection.steps import derivation as derivation
from phonology.inflection.tables import tables_of as tables_of
from phonology.moved import moved

if not TYPE_CHECKING:  # or mypy would accept any name
    __getattr__ = moved(__name__, rebuild_data="training.grammar")

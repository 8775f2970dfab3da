"""What the lexicon says about a form."""

from dataclasses import dataclass

from phonology.lexicon.entries import Source
from phonology.lexicon.preverbs import attach
from phonology.lexicon.tags import COMPOUND_STEM, Tag, is_verbal, tag

# Roots that Heritage files under a spelling that a student's grammar and dictionary do not have.
_TAUGHT = {
    ("praS", 0): "pracC", ("Dam", 0): "DmA", ("fc", 1): "arc", ("paS", 0): "dfS", ("gA", 2): "gE", ("hU", 0): "hve",
    ("DyA", 0): "DyE", ("trA", 0): "trE",
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class Analysis:
    """One reading of a form. Sanskrit is in SLP1."""

    lemma: str  # a noun's stem, or the root of a verb or participle
    homonym: int  # the Heritage dictionary's number for lemmas spelled alike, or 0
    preverbs: tuple[str, ...]
    group: str  # the codes shared by its paradigm: "m", "caus pres act"
    cell: str  # its place in the paradigm: "nom sg"
    participle: str = ""  # a participle's own stem, with its preverbs
    source: Source = Source.HERITAGE
    share: float = 0.0  # its estimated share of the form's uses

    def with_share(self, share: float) -> "Analysis":
        """Written out because `dataclasses.replace` takes several times as long, for every reading of every line."""
        return Analysis(
            self.lemma, self.homonym, self.preverbs, self.group, self.cell, self.participle, self.source, share
        )

    @property
    def tag(self) -> Tag:
        return tag(f"{self.group} {self.cell}")

    @property
    def features(self) -> dict[str, str]:
        """By the names and values of Universal Dependencies."""
        return self.tag.features

    @property
    def is_verbal(self) -> bool:
        return is_verbal(self.group)

    @property
    def is_compound_stem(self) -> bool:
        return COMPOUND_STEM in (self.group, self.cell)

    @property
    def headword(self) -> str:
        """The lemma with its preverbs, as a dictionary lists it."""
        return attach("+".join(self.preverbs), self.lemma, self.lemma)

    @property
    def taught_lemma(self) -> str:
        """The lemma as it is shown to students: pracch for praś."""
        return _TAUGHT.get((self.lemma, self.homonym), self.lemma) if self.is_verbal else self.lemma

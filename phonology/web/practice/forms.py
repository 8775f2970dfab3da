"""The parameters of the Practice page."""

from phonology.web.forms import Parameters, VerbatimField


class PracticeForm(Parameters):
    """What is practised: a library verse or a text, one part of it, and the model's tune."""

    verse = VerbatimField()
    text = VerbatimField()
    scheme = VerbatimField()
    metre = VerbatimField()
    part = VerbatimField()
    tune = VerbatimField()

"""The parameters of the Practice page and of learning by heart."""

from phonology.web.forms import Parameters, VerbatimField, WholeNumberField


class PracticeForm(Parameters):
    """What is practised: a library verse, a text, a teacher's recording or a handout's verse; and which part of it."""

    verse = VerbatimField()
    text = VerbatimField()
    scheme = VerbatimField()
    metre = VerbatimField()
    tune = VerbatimField()
    recording = VerbatimField()
    handout = VerbatimField()
    entry = WholeNumberField(required=False)
    number = WholeNumberField(required=False, min_value=1, initial=1)  # of the verse, in a text of several
    part = VerbatimField()


class TrackForm(Parameters):
    """The lines that a lesson wants to hear, counted from 0, and who chants them."""

    first = WholeNumberField()
    last = WholeNumberField()
    singer = VerbatimField()


class StageForm(Parameters):
    """The stage of learning by heart that a link opens, or that a recitation belongs to."""

    stage = VerbatimField()

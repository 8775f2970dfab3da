"""The parameters of the words under a verse, and of the Sandhi page."""

from django import forms

from phonology.web.forms import Parameters, VerbatimField, WholeNumberField


class VerseForm(Parameters):
    text = VerbatimField()
    scheme = VerbatimField()
    metre = VerbatimField()
    choices = VerbatimField()  # the student's verdicts on words, as `read_verdicts` takes them
    guess = forms.BooleanField(required=False)  # the text is a guess at roman without diacritics


class PanelForm(Parameters):
    number = WholeNumberField(required=False)  # of the word, counted through the verse from 0
    part = forms.CharField(required=False)  # "junction" for the sandhi after the word


class SplitForm(Parameters):
    text = VerbatimField(initial="tacchrutvā nārado vākyamuvāca")
    reading = VerbatimField()  # the split that is picked, by its own text


class JoinForm(Parameters):
    words = VerbatimField(initial="tat śrutvā rāmaḥ api uvāca")
    form = VerbatimField()  # the joined form that is picked, by its own text

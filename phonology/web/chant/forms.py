"""The fields that the player's dock posts."""

from django import forms

from phonology.errors import InputError
from phonology.web.chant.order import Order
from phonology.web.forms import Parameters, VerbatimField
from phonology.web.http import Body


class PlayerForm(Parameters):
    """It only gives the fields their types. `Order` checks their values, as it does for the API and audio links."""

    text = VerbatimField()
    scheme = forms.CharField(required=False)
    metre = forms.CharField(required=False)
    tune = VerbatimField()
    beat = forms.FloatField(required=False)
    pitch = forms.FloatField(required=False)
    first = forms.IntegerField(required=False)
    last = forms.IntegerField(required=False)
    echo = forms.BooleanField(required=False)
    drone = forms.BooleanField(required=False)
    repeat = forms.BooleanField(required=False)
    as_word = forms.BooleanField(required=False)

    def order(self) -> Order:
        for name in self.errors:
            if isinstance(self.fields[name], forms.IntegerField):  # FloatField is one too
                raise InputError(f"The field “{name}” must be a number.")
        return Order.from_body(Body({name: value for name, value in self.or_refusal().items() if name in self.data}))

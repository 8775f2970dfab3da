"""The fields that the player's dock posts."""

from typing import Any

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
    voice = forms.CharField(required=False)
    svarita = forms.CharField(required=False)
    # These come from the verse's card.
    recording = forms.CharField(required=False)
    blank = forms.CharField(required=False)
    guess = forms.BooleanField(required=False)

    def order(self, **fixed: str) -> Order:
        """`fixed` fields take the place of those sent."""
        return Order.from_body(
            Body({name: value for name, value in self._values().items() if name in self.data} | fixed)
        )

    def recording_key(self) -> str:
        """Empty if the synthetic voice is wanted."""
        return str(self._values()["recording"])

    def blank_layers(self) -> set[str]:
        """What a worksheet leaves for the student to fill in."""
        return set(self._values()["blank"].split())

    def is_guess(self) -> bool:
        return bool(self._values()["guess"])

    def _values(self) -> dict[str, Any]:
        for name in self.errors:
            if isinstance(self.fields[name], forms.IntegerField):  # FloatField is one too
                raise InputError(f"The field “{name}” must be a number.")
        return self.or_refusal()

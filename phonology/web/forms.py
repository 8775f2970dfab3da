"""Django forms for request parameters, where a bad value takes its default or is refused with a message."""

from typing import Any

from django import forms

from phonology.errors import InputError


class WholeNumberField(forms.IntegerField):
    """A count, an index or a database key: from zero up to what a 32-bit column holds."""

    def __init__(self, *, min_value: int = 0, max_value: int = 2**31 - 1, **options: Any) -> None:
        super().__init__(min_value=min_value, max_value=max_value, **options)


class VerbatimField(forms.CharField):
    """A user's text exactly as typed. Spans count its code points, so nothing is stripped or refused."""

    def __init__(self, *, required: bool = False, **options: Any) -> None:
        super().__init__(required=required, strip=False, **options)
        self.validators = []


class Parameters(forms.Form):
    """A form that is read, and never shown."""

    def or_defaults(self) -> dict[str, Any]:
        """Each field's value, or its `initial` where the value is missing or bad, so that old links still open."""
        values = {}
        for name, field in self.fields.items():
            # `is_valid` would keep each error with its traceback, and so the whole request until the next collection.
            try:
                value = field.clean(field.widget.value_from_datadict(self.data, self.files, name))
            except forms.ValidationError:
                value = None
            is_missing = value is None or (name not in self.data and field.initial is not None)
            values[name] = field.initial if is_missing else value
        return values

    def or_refusal(self, message: str = "") -> dict[str, Any]:
        """Each field's value. A bad one raises `InputError`, with `message` or else the field's own."""
        if not self.is_valid():
            name, errors = next(iter(self.errors.items()))
            raise InputError(message or f"The field “{name}” is not right: {errors[0]}")
        return self.cleaned_data

"""Errors whose message is written for the user."""


class InputError(ValueError):
    """The input cannot be used; the message names the cause."""

    status = 400


class TooLarge(InputError):  # noqa: N818
    """The input is past a stated limit."""

    status = 413


class TooMany(InputError):  # noqa: N818
    """The visitor is past a rate limit."""

    status = 429


class Busy(InputError):  # noqa: N818
    """A queue is full."""

    status = 503

    def __init__(self, message: str = "The server has too much such work in hand. Try again in a minute.") -> None:
        super().__init__(message)

"""The one error that users are meant to see."""


class InputError(Exception):
    """A file cannot be used. The message names the cause and says what to do."""

"""The root of insep's exception family, and the errors that reasoning can raise."""


class InsepError(Exception):
    """Anything insep refuses or fails to do. The message is written for the user."""


class CancelledError(InsepError):
    """The caller asked for the work to stop."""


class LimitError(InsepError):
    """The time limit or a size limit was reached. Tasks report it as `unknown`."""


class UnsupportedError(InsepError):
    """The request lies outside what the chosen task handles."""

"""What can go wrong with a file."""

from insep_reasoner.errors import InsepError


class ReadError(InsepError):
    """A file cannot be opened, decoded or understood."""


class ParseError(ReadError):
    """A document breaks the rules of its syntax."""


class UnresolvedImportError(ReadError):
    """An imported ontology was not found."""


class WriteError(InsepError):
    """A file cannot be written, or would not hold everything it should."""


class JavaError(InsepError):
    """The work needs Java, which is missing or failed."""

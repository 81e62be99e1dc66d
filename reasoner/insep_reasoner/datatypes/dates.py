"""The XML Schema datatypes for dates and times that OWL 2 leaves out of its datatype map."""

from __future__ import annotations

import re

from insep_reasoner.axioms.expressions import XSD, Literal

_FORMS = {
    XSD + "date": (r"\d{4}-\d\d-\d\d", "2000-01-0{}"),
    XSD + "gYearMonth": (r"\d{4}-\d\d", "2000-0{}"),
    XSD + "gYear": (r"\d{4}", "200{}"),
    XSD + "time": (r"([01]\d|2[0-3]):[0-5]\d:[0-5]\d", "0{}:00:00"),
}


def is_plain_date(literal: Literal) -> bool:
    """Whether it is the only spelling of its value, so that two of these are two values."""
    form = _FORMS.get(literal.datatype)
    return form is not None and re.fullmatch(form[0], literal.lexical, re.ASCII) is not None


def samples_of(datatype: str) -> list[Literal]:
    """Literals of a datatype outside the map, which holds its own literals whatever they are."""
    form = _FORMS[datatype][1] if datatype in _FORMS else "P{}D" if "uration" in datatype else "v{}"
    return [Literal(form.format(number), datatype) for number in range(1, 5)]

"""The manual's tables of constructs and methods. `python -m insep.reports.manual` prints them."""

import inspect

from insep_reasoner.tasks.catalogue import CONSTRUCTS, METHODS


def constructs_table() -> str:
    rows = [
        f"| {c.name} | {'between bounds' if c.bounded else 'exactly'} | {c.treatment} |"
        for c in CONSTRUCTS
    ]
    return "\n".join(["| Construct | Held | Treatment |", "|---|---|---|", *rows])


def methods_table() -> str:
    """Each row has the three paragraphs that open the method's file."""
    rows = []
    for method in METHODS:
        opening = inspect.getdoc(inspect.getmodule(method.attempt)) or ""
        paragraphs = dict(" ".join(part.split()).split(": ", 1) for part in opening.split("\n\n"))
        texts = (paragraphs[title] for title in ("Claim", "Preconditions", "Argument"))
        cells = [
            method.name,
            ", ".join(method.settings),
            *(text[0].upper() + text[1:] for text in texts),
            ", ".join(f"`{value}`" for value in method.reported_as),
        ]
        rows.append(f"| {' | '.join(cells)} |")
    heading = "| Method | Asked in | Claim | Preconditions | Argument | `method` |"
    return "\n".join([heading, "|---" * 6 + "|", *rows])


if __name__ == "__main__":
    print(constructs_table(), methods_table(), sep="\n\n")

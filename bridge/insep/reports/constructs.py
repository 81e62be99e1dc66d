"""The manual's table of constructs. `python -m insep.reports.constructs` prints it."""

from insep_reasoner.normal_form.constructs import CONSTRUCTS


def constructs_table() -> str:
    rows = [
        f"| {c.name} | {'between bounds' if c.bounded else 'exactly'} | {c.treatment} |"
        for c in CONSTRUCTS
    ]
    return "\n".join(["| Construct | Held | Treatment |", "|---|---|---|", *rows])


if __name__ == "__main__":
    print(constructs_table())

"""The report of `entails`, as JSON, as text, and as a page that draws the counter-model."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from insep.reports.check import SCHEMA, axioms_json, blocking_lines
from insep.reports.names import Names
from insep.reports.plain import block, count, join_lines
from insep_reasoner.tasks.entails import ELEMENT, FiniteEntailment, Interpretation

_LINES_SHOWN = 200
_ELEMENTS_DRAWN = 60

_PAGE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{{ script_hash }}'">
<title>insep entails: {{ verdict }}</title>
<style>{{ style | safe }}</style>
</head>
<body>
<h1>insep entails: {{ verdict }}</h1>
<div id="drawing" class="drawing"></div>
<pre>{{ text }}</pre>
<script id="data" type="application/json">{{ graph | tojson }}</script>
<script>{{ script | safe }}</script>
</body>
</html>
"""
_DRAW = """
const countermodel = JSON.parse(document.getElementById("data").textContent);
if (countermodel) {
  document.getElementById("drawing").append(drawGraph(countermodel, "The counter-model"));
}
"""


def entails_json(found: FiniteEntailment, warnings: Sequence[str]) -> dict[str, Any]:
    report: dict[str, Any] = {
        "schema": SCHEMA,
        "verdict": found.verdict,
        "countermodel": found.countermodel and _countermodel_json(found.countermodel),
        "method": found.method,
    }
    if found.verdict == "entailed":
        report["inconsistent"] = found.inconsistent
    elif found.verdict == "unknown":
        report["reason"] = found.reason
        report["size_reached"] = found.size_reached
        report["blocking"] = axioms_json(found.blocking)
    return report | {"warnings": list(warnings)}


def _countermodel_json(model: Interpretation) -> dict[str, Any]:
    return {
        "size": len(model.elements),
        "elements": list(model.elements),
        "classes": {name: sorted(members) for name, members in sorted(model.classes.items())},
        "properties": {
            name: sorted(map(list, pairs)) for name, pairs in sorted(model.properties.items())
        },
        "blank_nodes": dict(model.blanks),
        "axioms": axioms_json(model.axioms()),
    }


def entails_text(found: FiniteEntailment, names: Names) -> str:
    if found.countermodel is not None:
        size = count(len(found.countermodel.elements), "element")
        title = f"not entailed: the query has no match in this model of {size}"
        return join_lines(block(title, _lines(_graph(found.countermodel, names)), _LINES_SHOWN))
    if found.inconsistent:
        return (
            "entailed: the ontology has no finite model in which distinct names are distinct "
            "individuals, so it entails every query\n"
        )
    if found.verdict == "entailed":
        return "entailed: the query has a match in every finite model\n"
    lines = [f"unknown: {found.reason}"]
    if found.size_reached:
        lines.append(f"There is no counter-model of up to {count(found.size_reached, 'element')}.")
    return join_lines([*lines, *blocking_lines(found.blocking, names)])


def entails_html(found: FiniteEntailment, names: Names, text: str) -> str:
    import base64
    import hashlib
    from importlib.resources import files

    from jinja2 import Environment

    assets, model = files("insep.reports.diff"), found.countermodel
    script = assets.joinpath("graph.js").read_text(encoding="utf-8") + _DRAW
    page = Environment(autoescape=True, keep_trailing_newline=True).from_string(_PAGE)
    return page.render(
        verdict=found.verdict,
        text=text,
        graph=_graph(model, names) if model and len(model.elements) <= _ELEMENTS_DRAWN else None,
        style=assets.joinpath("page.css").read_text(encoding="utf-8"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _graph(model: Interpretation, names: Names) -> dict[str, Any]:
    """In the form that graph.js draws."""
    index = {element: position for position, element in enumerate(model.elements)}
    nodes: list[dict[str, Any]] = []
    for element in model.elements:
        named = not element.startswith(ELEMENT)
        name = names.name(element) if named else f"#{element.removeprefix(ELEMENT)}"
        nodes.append({"name": name, "named": named, "classes": []})
    for iri, members in sorted(model.classes.items()):
        for element in members:
            nodes[index[element]]["classes"].append(names.name(iri))
    edges = defaultdict(list)
    for iri, pairs in sorted(model.properties.items()):
        for source, target in pairs:
            edges[index[source], index[target]].append(names.name(iri))
    return {"nodes": nodes, "edges": [[*ends, ", ".join(edges[ends])] for ends in sorted(edges)]}


def _lines(graph: dict[str, Any]) -> list[str]:
    nodes = graph["nodes"]
    rows = [
        [f"{node['name']}: {', '.join(node['classes'])}" if node["classes"] else node["name"]]
        for node in nodes
    ]
    for source, target, roles in graph["edges"]:
        rows[source].append(f"  --{roles}--> {nodes[target]['name']}")
    return [line for row in rows for line in row]

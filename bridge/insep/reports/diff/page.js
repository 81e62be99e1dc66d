
// Lists and search. Text from the ontologies only ever becomes text nodes.

const report = JSON.parse(document.getElementById("data").textContent);
const search = document.getElementById("search");
const direction = document.getElementById("direction");

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function plural(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

// Shows the first few items, and a larger batch at each press of the button.
function paged(items, first, build) {
  const list = element("div", "");
  const more = element("button", "more");
  const extend = (amount) => {
    const shown = list.children.length;
    list.append(...items.slice(shown, shown + amount).map(build));
    const rest = items.length - list.children.length;
    more.textContent = `Show more (${rest.toLocaleString("en")} left)`;
    if (rest === 0) more.remove();
  };
  more.addEventListener("click", () => extend(Math.max(100, list.children.length)));
  const whole = element("div", "", list, more);
  extend(items.length <= first + 3 ? items.length : first); // The button is as high as those.
  return whole;
}

function folded(className, summary, build, open) {
  const details = element("details", className, element("summary", "", ...summary));
  const fill = () => details.children.length === 1 && details.append(build());
  details.addEventListener("toggle", fill);
  details.open = open;
  if (open) fill();
  return details;
}

function listing(title, lines) {
  return lines.length ? [element("h3", "", title), element("pre", "", lines.join("\n"))] : [];
}

function showWitness(witness) {
  const title = witness.sparql ? "Ask" : "The data as a graph";
  const query = witness.graph
    ? [element("h3", "", title), element("div", "drawing", drawGraph(witness.graph, witness.headline))]
    : listing(title, witness.pattern);
  return element(
    "div",
    "witness",
    ...listing("Given the data", witness.data),
    ...query,
    element("p", "", witness.outcome),
    ...listing("As SPARQL", witness.sparql ? [witness.sparql] : []),
  );
}

function showChange(change, finding) {
  const body = () =>
    element(
      "div",
      "",
      ...change.witnesses.slice(0, 1).map(showWitness),
      ...listing(`Because ${finding.giver} has`, change.because),
      ...change.witnesses.slice(1).map(showWitness),
    );
  return folded("change", [change.title, element("span", "headline", change.statement)], body, false);
}

// A line that starts with - or + is coloured as in a patch.
function signed(line) {
  return element("div", { "- ": "removed", "+ ": "added" }[line.slice(0, 2)] ?? "", line);
}

function patch(lines) {
  return lines.length ? [element("pre", "", paged(lines, 12, signed))] : [];
}

function showFinding({ finding, changes }, searching) {
  const direct = changes.filter((change) => change.direct);
  const indirect = changes.filter((change) => !change.direct);
  const list = (some) => paged(some, 5, (change) => showChange(change, finding));
  const hasFold = indirect.length && finding.changes[0].direct;
  const matching = changes.length < finding.changes.length ? `${changes.length} matching` : "";
  return element(
    "div",
    `finding ${finding.direction} ${finding.severity}`,
    element("h4", "", finding.title, element("small", "", matching)),
    list(hasFold ? direct : changes),
    ...(hasFold ? [folded("indirect", [finding.fold], () => list(indirect), searching)] : []),
    ...listing(`Cause, ${finding.edit}`, finding.cause),
  );
}

function showEdit({ edit, findings }, searching) {
  return element(
    "article",
    "edit",
    element("h2", "", `Edit: ${edit.title}`),
    ...patch(edit.axioms),
    ...findings.map((each) => showFinding(each, searching)),
  );
}

function showItem([text, details], section) {
  if (!details.length) return element("div", "item", signed(text));
  return folded("item", [text], () => patch(details)[0], section.needs_details);
}

function showSection(section, items, searching) {
  const body = () => paged(items, 5, (item) => showItem(item, section));
  const title = `${section.title}: ${items.length.toLocaleString("en")}`;
  return folded("aside", [title], body, searching || !section.folded);
}

function searchText(change, edit) {
  change.text ??= [change.title, change.iri, change.statement, edit.title, ...edit.axioms]
    .join("\n")
    .toLowerCase();
  return change.text;
}

function refresh() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const fits = (text) => words.every((word) => text.includes(word));
  const searching = words.length > 0;
  const matches = (edit) =>
    edit.findings
      .filter((finding) => ["", finding.direction].includes(direction.value))
      .map((finding) => ({
        finding,
        changes: finding.changes.filter((change) => !searching || fits(searchText(change, edit))),
      }))
      .filter(({ changes }) => changes.length);
  const found = report.edits
    .map((edit) => ({ edit, findings: matches(edit) }))
    .filter(({ findings }) => findings.length);
  const changes = found.flatMap(({ findings }) => findings.flatMap((each) => each.changes));
  const direct = changes.filter((change) => change.direct).length;
  document.getElementById("matches").textContent =
    `${plural(direct, "direct change")} and ${(changes.length - direct).toLocaleString("en")} indirect` +
    ` in ${plural(found.length, "edit")}`;
  document.getElementById("edits").replaceChildren(paged(found, 10, (each) => showEdit(each, searching)));
  for (const place of ["before", "after"]) {
    const sections = report[place]
      .map((section) => [section, section.items.filter((item) => fits(item.flat().join("\n").toLowerCase()))])
      .filter(([, items]) => items.length)
      .map(([section, items]) => showSection(section, items, searching));
    document.getElementById(place).replaceChildren(...sections);
  }
}

search.addEventListener("input", refresh);
direction.addEventListener("change", refresh);
refresh();

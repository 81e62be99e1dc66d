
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
  extend(first);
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

function showChange(change, finding, open) {
  const headlines = change.witnesses.map((witness) => witness.headline).join("; ");
  const body = () =>
    element(
      "div",
      "",
      ...change.witnesses.slice(0, 1).map(showWitness),
      ...listing(`Because ${finding.giver} has`, change.because),
      ...change.witnesses.slice(1).map(showWitness),
    );
  return folded("change", [change.title, element("span", "headline", headlines)], body, open);
}

function showFinding({ finding, changes }, isFirst) {
  const sign = finding.edit === "removed" ? "−" : "+";
  const edits = finding.cause.map((axiom) => `${sign} ${axiom}`).join("\n");
  const matching = changes.length < finding.changes.length ? `, ${changes.length} matching` : "";
  return element(
    "article",
    `finding ${finding.direction} ${finding.severity}`,
    element("h2", "", finding.title, element("small", "", `${finding.mode} mode${matching}`)),
    ...(edits ? [element("pre", finding.edit, edits)] : []),
    paged(changes, 5, (change) => showChange(change, finding, isFirst && change === changes[0])),
  );
}

function showAside(title, items, open) {
  const body = () => paged(items, 100, (item) => element("pre", "", item));
  return folded("aside", [`${title}: ${items.length.toLocaleString("en")}`], body, open);
}

function searchText(change, finding) {
  const headlines = change.witnesses.map((witness) => witness.headline);
  change.text ??= [change.title, change.iri, ...headlines, ...finding.cause].join("\n").toLowerCase();
  return change.text;
}

function refresh() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const fits = (text) => words.every((word) => text.includes(word));
  const found = report.findings
    .filter((finding) => ["", finding.direction].includes(direction.value))
    .map((finding) => ({
      finding,
      changes: finding.changes.filter((change) => fits(searchText(change, finding))),
    }))
    .filter(({ changes }) => changes.length);
  const changes = found.reduce((sum, each) => sum + each.changes.length, 0);
  document.getElementById("matches").textContent =
    `${plural(changes, "change")} in ${plural(found.length, "finding")}`;
  document
    .getElementById("findings")
    .replaceChildren(paged(found, 30, (each) => showFinding(each, each === found[0])));
  const asides = report.asides
    .map(([title, items]) => [title, items.filter((item) => fits(item.toLowerCase()))])
    .filter(([, items]) => items.length)
    .map(([title, items]) => showAside(title, items, words.length > 0));
  document.getElementById("asides").replaceChildren(...asides);
}

search.addEventListener("input", refresh);
direction.addEventListener("change", refresh);
refresh();

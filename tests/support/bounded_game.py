"""The bounded game, by brute force: does a finite part of one chase map into another?

Here a query is a list of tuples `(predicate, variable)` and `(predicate, variable, variable)`, with
a dict that gives some variables a name. Nothing is shared with insep's games or its evaluator.
"""

from collections import defaultdict
from itertools import product

from insep_reasoner.axioms.atoms import terms
from insep_reasoner.axioms.expressions import is_blank
from support.chase import reverse


def query_of(atoms, answer=()):
    """A query in insep's form as tuples and names."""
    facts = [(atom.predicate, *terms(atom)) for atom in atoms]
    names = {term: term for _, *ends in facts for term in ends if isinstance(term, str)}
    return facts, names | dict(answer)


def as_query(chase, signature, chosen=None):
    """All that a query over the signature can see of a chase. An inconsistent one has it all."""
    names = {n: n for n in chase.element if not is_blank(n) and (chosen is None or n in chosen)}
    classes, properties = sorted(signature.classes), sorted(signature.properties)
    if not chase.consistent:
        everyone = list(names) or [0]
        facts = [*product(classes, everyone), *product(properties, everyone, everyone)]
        return facts, names
    aliases = defaultdict(list)
    for name in names:
        aliases[chase.element[name]].append(name)
    found = [(name, element) for name in classes for element in sorted(chase.members[name])]
    found += [(name, *pair) for name in properties for pair in chase.pairs((name, True))]
    facts = [
        (predicate, *variables)
        for predicate, *elements in found
        for variables in product(*(aliases.get(element, [element]) for element in elements))
    ]
    return facts, names


def maps_into(chase, facts, names):
    """Whether the chase answers the query. Even an inconsistent one lacks strangers."""
    variables = dict.fromkeys(variable for _, *ends in facts for variable in ends)
    if any(names[v] not in chase.element for v in variables if v in names):
        return False
    if not chase.consistent:
        return True
    domains = {v: {chase.element[names[v]]} if v in names else chase.domain for v in variables}
    links = {variable: defaultdict(list) for variable in variables}
    for predicate, a, *rest in facts:
        if not rest:
            domains[a] = domains[a] & chase.members[predicate]
        elif rest == [a]:
            domains[a] = domains[a] & chase.extension(("self", (predicate, True)))
        else:
            links[a][rest[0]].append((predicate, True))
            links[rest[0]][a].append(reverse((predicate, True)))
    return _Game(chase, links).won(domains)


def simulated(source, target, signature, depth=4):
    """The names that answer in `target` every tree-shaped query of this depth that they answer in
    `source`. Such a query may pass through other individuals, but cannot name them."""
    roles = [(name, forwards) for name in signature.properties for forwards in (True, False)]
    places = {}
    for element in source.domain:
        classes = (name for name in signature.classes if element in source.members[name])
        places[element] = target.domain.intersection(*(target.members[c] for c in classes))
    for _, role in product(range(depth), roles):
        above = {element: target.image(reverse(role), found) for element, found in places.items()}
        for a, b in source.pairs(role):
            places[a] = places[a] & above[b]
    return {n for n, element in source.element.items() if target.element.get(n) in places[element]}


class _Game:
    def __init__(self, chase, links):
        self.chase = chase
        self.links = links

    def won(self, domains):
        """Play the trees from their leaves up; search among the cycles that remain."""
        links = self.links
        leaves = list(links)
        for leaf in leaves:
            if leaf in links and len(links[leaf]) <= 1:
                for parent, roles in links.pop(leaf).items():
                    domains[parent] = domains[parent] & self._answers(domains[leaf], roles)
                    del links[parent][leaf]
                    leaves.append(parent)
        return all(domains.values()) and self._search({v: domains[v] for v in links}, list(links))

    def _answers(self, elements, roles):
        if len(roles) == 1:
            return self.chase.image(roles[0], elements)
        edges = [self.chase.edges[role] for role in roles]
        shared = (set.intersection(*(e.get(one, set()) for e in edges)) for one in elements)
        return set().union(*shared)

    def _search(self, domains, changed):
        changed = dict.fromkeys(changed)
        while changed:
            variable = changed.popitem()[0]
            for other, roles in self.links[variable].items():
                if other in domains:
                    narrowed = domains[other] & self._answers(domains[variable], roles)
                    if not narrowed:
                        return False
                    if len(narrowed) < len(domains[other]):
                        domains[other], changed[other] = narrowed, None
        return all(self._guess(part) for part in self._open_parts(domains))

    def _guess(self, domains):
        variable = min(domains, key=lambda v: len(domains[v]))
        return any(self._search({**domains, variable: {e}}, [variable]) for e in domains[variable])

    def _open_parts(self, domains):
        """A variable with one place left has done all it can to its neighbours."""
        undecided = {variable: None for variable in domains if len(domains[variable]) > 1}
        while undecided:
            part = [undecided.popitem()[0]]
            for variable in part:
                for other in self.links[variable]:
                    if other in undecided:
                        part.append(other)
                        del undecided[other]
            yield {variable: domains[variable] for variable in part}

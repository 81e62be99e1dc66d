"""A bounded chase, straight from the semantics of OWL. It shares no reasoning with insep.

All that it derives is entailed, unless it is given `rng` to guess at disjunctions. It works on sets
of elements, and adds new elements a level at a time.
"""

import operator
from collections import defaultdict
from decimal import Decimal
from itertools import combinations, permutations, product

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import signature_of

TRUE, FALSE = ("and", ()), ("or", ())
_OPPOSITE = {"and": "or", "or": "and", "some": "all", "all": "some"}
_NUMERIC = ex.XSD + "integer", ex.XSD + "decimal"
_SWRLB = "http://www.w3.org/2003/11/swrlb#"
_BUILT_INS = {_SWRLB + "greaterThan": operator.gt, _SWRLB + "lessThan": operator.lt}


def role_of(expression):
    """A role is a property and whether it is read forwards."""
    return (expression, True) if isinstance(expression, str) else (expression.property, False)


def reverse(role):
    return role[0], not role[1]


def formula(expression):
    """Nested tuples with negation only at the leaves. Of data, it knows numbers and "has any"."""
    match expression:
        case ex.THING:
            return TRUE
        case ex.NOTHING:
            return FALSE
        case str():
            return "class", expression
        case ex.ObjectIntersectionOf(operands):
            return "and", tuple(map(formula, operands))
        case ex.ObjectUnionOf(operands):
            return "or", tuple(map(formula, operands))
        case ex.ObjectComplementOf(operand):
            return negation(formula(operand))
        case ex.ObjectOneOf(names):
            return "or", tuple(("is", name) for name in names)
        case ex.ObjectHasValue(role, name):
            return "some", role_of(role), ("is", name)
        case ex.ObjectHasSelf(role):
            return "self", role_of(role)
        case ex.ObjectSomeValuesFrom(role, filler) | ex.ObjectMinCardinality(1, role, filler):
            return "some", role_of(role), formula(filler)
        case ex.ObjectAllValuesFrom(role, filler):
            return "all", role_of(role), formula(filler)
        case ex.ObjectMinCardinality(number, role, filler):
            return ("min", role_of(role), formula(filler), number) if number else TRUE
        case ex.ObjectMaxCardinality(number, role, filler):
            return negation(formula(ex.ObjectMinCardinality(number + 1, role, filler)))
        case ex.ObjectExactCardinality(number, role, filler):
            kinds = ex.ObjectMinCardinality, ex.ObjectMaxCardinality
            return "and", tuple(formula(kind(number, role, filler)) for kind in kinds)
        case ex.DataSomeValuesFrom(name, ex.LITERAL):
            return "class", ("has", name)
        case ex.DataHasValue(name, ex.Literal(number, datatype)) if datatype in _NUMERIC:
            return "and", (("class", ("has", name)), ("class", ("value", name, Decimal(number))))
    return ("opaque", expression)


def negation(part):
    match part:
        case ("and" | "or") as kind, parts:
            return _OPPOSITE[kind], tuple(map(negation, parts))
        case ("some" | "all") as kind, role, filler:
            return _OPPOSITE[kind], role, negation(filler)
        case "not", inner:
            return inner
    return "not", part


def is_positive(part):
    """Whether it stays true whatever the chase adds."""
    match part:
        case (("and" | "or"), parts):
            return all(map(is_positive, parts))
        case "some", _, filler:
            return is_positive(filler)
    return part[0] in ("class", "is", "self")


def _options(part):
    return [leaf for inner in part[1] for leaf in _options(inner)] if part[0] == "or" else [part]


class Chase:
    """`understood`: no axiom was skipped. `exact`: nor was there a choice to make.

    `finished`: no element is missing, so with every choice made this is a model.
    """

    def __init__(self, axioms, rng=None):
        self.rng = rng
        self.understood = True
        self.exact = True
        self.consistent = True
        self.finished = False
        names = sorted(signature_of(axioms).individuals)
        self.element = {name: number for number, name in enumerate(names)}
        self.domain = set(range(len(names) or 1))
        self.members = defaultdict(set)
        self.edges = defaultdict(dict)
        self._merged = {}
        self._created = len(self.domain)
        self._depth = 0
        self._children = {}
        self._guesses = {}
        self._steps = [step for axiom in axioms for step in self._steps_of(axiom)]
        self._saturate()

    def grow(self, size=100, depth=8):
        """Add levels until there are `depth` of them, or about `size` elements."""
        while (
            self.consistent and not self.finished and self._created < size and self._depth < depth
        ):
            self._depth += 1
            for element, demand in sorted(self._wanted, key=lambda wish: wish[0])[:size]:
                number = demand[3] if demand[0] == "min" else 1
                children = range(self._created, self._created + number)
                self._created += number
                self.domain.update(children)
                self._children.setdefault(demand, {})[element] = children
            self._saturate()
        return self

    def pairs(self, role):
        return [(a, b) for a, targets in self.edges[role].items() for b in targets]

    def extension(self, part):
        """The elements at which a positive formula is true."""
        match part:
            case "class", name:
                return self.members[name]
            case "and", parts:
                return self.domain.intersection(*map(self.extension, parts))
            case "or", parts:
                return set().union(*map(self.extension, parts))
            case "some", role, filler:
                return self.image(reverse(role), self.extension(filler))
            case "is", name:
                return {self.element[name]}
            case "self", role:
                return {a for a, targets in self.edges[role].items() if a in targets}

    def image(self, role, elements):
        if role[0] == ex.TOP_PROPERTY:
            return set(self.domain if elements else ())
        edges = self.edges[role]
        return set().union(*[edges[element] for element in edges.keys() & elements])

    def _saturate(self):
        self._changed = True
        while self._changed and self.consistent:
            self._changed, self._wanted, self._equal = False, {}, []
            for step in self._steps:
                step()
            self._merge()
        self.finished = not self._wanted

    def _require(self, part, elements):
        if not elements:
            return
        match part:
            case "class", name:
                self._changed |= not elements <= self.members[name]
                self.members[name] |= elements
            case "and", parts:
                for inner in parts:
                    self._require(inner, elements)
            case "or", _:
                self._require_one(_options(part), elements)
            case "all", role, filler:
                self._require(filler, self.image(role, elements))
            case (("some" | "min"), *_):
                self._require_successors(part, elements)
            case "is", name:
                self._equal += [(self.element[name], element) for element in elements]
            case "self", role:
                self._connect(role, [(element, element) for element in elements])
            case "not", ("min", role, filler, number) if is_positive(filler):
                self._limit(role, self.extension(filler), number - 1, elements)
            case "not", inner if is_positive(inner):
                self._forbid(self.extension(inner) & elements)
            case _:
                self.exact = self.understood = False

    def _require_one(self, options, elements):
        possible = []
        for option in options:
            if is_positive(opposite := negation(option)):
                elements = elements & self.extension(opposite)
            else:
                possible.append(option)
        if len(possible) < 2:
            return self._require(possible[0], elements) if possible else self._forbid(elements)
        for element in elements.difference(*map(self.extension, filter(is_positive, possible))):
            self.exact = False
            if self.rng:
                guess = self._guesses.setdefault((element, *possible), self.rng.choice(possible))
                self._require(guess, {element})
        return None

    def _require_successors(self, demand, elements):
        role, filler = demand[1:3]
        made, pairs = self._children.get(demand, {}), []
        for parent, children in made.items():
            found = {self._find(child) for child in children}
            self._forbid(len(found) < len(children))
            pairs += [(self._find(parent), child) for child in found]
        self._connect(role, pairs)
        self._require(filler, {child for _, child in pairs})
        met = self.extension(demand) if is_positive(demand) else ()
        for element in elements.difference(met, (parent for parent, _ in pairs)):
            self._wanted[element, demand] = None

    def _limit(self, role, counted, most, elements):
        for element in elements:
            found = sorted(self.edges[role].get(element, set()) & counted)
            if len(found) > most:
                self.exact &= most == 1
                if most == 1 or self.rng:
                    self._equal.append(found[:2] if most == 1 else self.rng.sample(found, 2))

    def _forbid(self, violation):
        self.consistent &= not violation

    def _connect(self, role, pairs):
        forwards, backwards = self.edges[role], self.edges[reverse(role)]
        for a, b in pairs:
            if b not in forwards.setdefault(a, set()):
                forwards[a].add(b)
                backwards.setdefault(b, set()).add(a)
                self._changed = True

    def _find(self, element):
        while element in self._merged:
            element = self._merged[element]
        return element

    def _merge(self):
        find, before = self._find, len(self._merged)
        for pair in self._equal:
            kept, gone = sorted(map(find, pair))
            if kept != gone:
                self._merged[gone] = kept
        if len(self._merged) > before:
            self._changed = True
            self.domain = set(map(find, self.domain))
            self.element = {name: find(element) for name, element in self.element.items()}
            for name, members in self.members.items():
                self.members[name] = set(map(find, members))
            pairs = {role: self.pairs(role) for role in self.edges}
            self.edges.clear()
            for role, known in pairs.items():
                self._connect(role, [(find(a), find(b)) for a, b in known])

    def _path(self, chain):
        pairs = self.pairs(role_of(chain[0]))
        for link in chain[1:]:
            edges = self.edges[role_of(link)]
            pairs = {(a, c) for a, b in pairs for c in edges.get(b, ())}
        return pairs

    def _steps_of(self, axiom):
        """Functions that each apply a part of the axiom once."""
        match axiom:
            case owl.SubClassOf(sub, sup):
                part = "or", (negation(formula(sub)), formula(sup))
                yield lambda: self._require(part, self.domain)
            case owl.ClassAssertion(expression, name):
                part = formula(expression)
                yield lambda: self._require(part, {self.element[name]})
            case owl.ObjectPropertyAssertion(role, a, b):
                yield lambda: self._connect(role_of(role), [(self.element[a], self.element[b])])
            case owl.SubPropertyChainOf(chain, sup):
                yield lambda: self._connect(role_of(sup), self._path(chain))
            case owl.DisjointObjectProperties(roles):
                for pair in combinations(map(role_of, roles), 2):
                    yield lambda p=pair: self._forbid({*self.pairs(p[0])} & {*self.pairs(p[1])})
            case owl.SubDataPropertyOf(sub, sup):
                yield lambda: self._copy_values(sub, sup)
            case owl.DLSafeRule(body, head):
                yield lambda: self._apply(body, head)
            case _ if (simpler := _simpler(axiom)) is not None:
                for other in simpler:
                    yield from self._steps_of(other)
            case _:
                self.exact = self.understood = False

    def _numbers(self, name):
        """The elements that have each number as a value of a data property."""
        return {k[2]: found for k, found in self.members.items() if k[:2] == ("value", name)}

    def _copy_values(self, sub, sup):
        self._require(("class", ("has", sup)), self.members["has", sub])
        for number, elements in self._numbers(sub).items():
            self._require(("class", ("value", sup, number)), elements)

    def _without_values(self, body):
        """The body for each choice of numbers that passes its built-ins."""
        valued = [atom for atom in body if isinstance(atom, atoms.DataPropertyAtom)]
        tests = [atom for atom in body if isinstance(atom, atoms.BuiltInAtom)]
        rest = [atom for atom in body if atom not in valued and atom not in tests]
        numbers = [self._numbers(atom.predicate) for atom in valued]
        for atom, known in zip(valued, numbers, strict=True):
            if self.members["has", atom.predicate].difference(*known.values()):
                self.exact = self.understood = False
        for choice in product(*numbers):
            at = {atom.value: number for atom, number in zip(valued, choice, strict=True)}
            if all(_passes(test, at) for test in tests):
                yield rest + [_with_value(atom, at[atom.value]) for atom in valued]

    def _apply(self, body, head):
        if any(isinstance(atom, atoms.DifferentIndividualsAtom) for atom in body):
            self.exact = self.understood = False
            return
        for plain in self._without_values(body):
            self._apply_to_named(plain, head)

    def _apply_to_named(self, body, head):
        named = sorted({e for name, e in self.element.items() if not ex.is_blank(name)})
        terms = dict.fromkeys(term for atom in (*body, *head) for term in _terms(atom))
        ranges = [[self.element[term]] if isinstance(term, str) else named for term in terms]
        for values in product(*ranges):
            at = dict(zip(terms, values, strict=True))
            if all(self._is_true(atom, *map(at.get, _terms(atom))) for atom in body):
                self._forbid(not head)
                for atom in head:
                    self._make_true(atom, *map(at.get, _terms(atom)))

    def _is_true(self, atom, a, b=None):
        if isinstance(atom, atoms.ClassAtom):
            return a in self.extension(formula(atom.predicate))
        return b in self.edges[role_of(atom.predicate)].get(a, ())

    def _make_true(self, atom, a, b=None):
        if isinstance(atom, atoms.ClassAtom):
            self._require(formula(atom.predicate), {a})
        elif isinstance(atom, atoms.SameIndividualAtom):
            self._equal.append((a, b))
        else:
            self._connect(role_of(atom.predicate), [(a, b)])


def _passes(test, numbers):
    arguments = (numbers[t] if t in numbers else Decimal(t.lexical) for t in test.arguments)
    return _BUILT_INS[test.iri](*arguments)


def _with_value(atom, number):
    value = ex.DataHasValue(atom.predicate, ex.Literal(str(number), ex.XSD + "decimal"))
    return atoms.ClassAtom(value, atom.source)


def _terms(atom):
    return (atom.argument,) if isinstance(atom, atoms.ClassAtom) else (atom.source, atom.target)


def _simpler(axiom):
    """The axiom in the few forms that the chase applies; None if it has to be skipped."""
    sub, chain, no = owl.SubClassOf, owl.SubPropertyChainOf, ex.ObjectComplementOf

    def has(name):
        return ex.DataSomeValuesFrom(name, ex.LITERAL)

    match axiom:
        case owl.EquivalentClasses(classes):
            return [sub(a, b) for a, b in permutations(classes, 2)]
        case owl.DisjointClasses(classes):
            return [sub(a, no(b)) for a, b in combinations(classes, 2)]
        case owl.ObjectPropertyDomain(role, domain):
            return [sub(ex.ObjectSomeValuesFrom(role, ex.THING), domain)]
        case owl.ObjectPropertyRange(role, filler):
            return [sub(ex.THING, ex.ObjectAllValuesFrom(role, filler))]
        case owl.SubObjectPropertyOf(first, second):
            return [chain((first,), second)]
        case owl.EquivalentObjectProperties(roles):
            return [chain((a,), b) for a, b in permutations(roles, 2)]
        case owl.InverseObjectProperties(first, second):
            return [chain((first,), ex.inverse(second)), chain((second,), ex.inverse(first))]
        case owl.SymmetricObjectProperty(role):
            return [chain((role,), ex.inverse(role))]
        case owl.TransitiveObjectProperty(role):
            return [chain((role, role), role)]
        case owl.AsymmetricObjectProperty(role):
            return [owl.DisjointObjectProperties((role, ex.inverse(role)))]
        case owl.FunctionalObjectProperty(role):
            return [sub(ex.THING, ex.ObjectMaxCardinality(1, role, ex.THING))]
        case owl.InverseFunctionalObjectProperty(role):
            return [owl.FunctionalObjectProperty(ex.inverse(role))]
        case owl.ReflexiveObjectProperty(role):
            return [sub(ex.THING, ex.ObjectHasSelf(role))]
        case owl.IrreflexiveObjectProperty(role):
            return [sub(ex.ObjectHasSelf(role), ex.NOTHING)]
        case owl.NegativeObjectPropertyAssertion(role, a, b):
            return [owl.ClassAssertion(no(ex.ObjectHasValue(role, b)), a)]
        case owl.SameIndividual(names):
            return [owl.ClassAssertion(ex.ObjectOneOf(names[:1]), name) for name in names]
        case owl.DifferentIndividuals(names):
            pairs = combinations(names, 2)
            return [owl.ClassAssertion(no(ex.ObjectOneOf((a,))), b) for a, b in pairs]
        case owl.DataPropertyAssertion(name, source, value) if value.datatype in _NUMERIC:
            return [owl.ClassAssertion(ex.DataHasValue(name, value), source)]
        case owl.DataPropertyAssertion(name, source, _):
            return [owl.ClassAssertion(has(name), source)]
        case owl.DataPropertyDomain(name, domain):
            return [sub(has(name), domain)]
        case owl.HasKey(keyed, (role,), ()):
            x, y, z = map(atoms.Variable, "xyz")
            body = [atoms.ClassAtom(keyed, v) for v in (x, y)]
            body += [atoms.ObjectPropertyAtom(role, v, z) for v in (x, y)]
            return [owl.DLSafeRule(tuple(body), (atoms.SameIndividualAtom(x, y),))]
    return None

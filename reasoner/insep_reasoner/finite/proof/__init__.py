"""Proofs that no finite counter-model exists.

The paper reduces the problem in four steps, each an automaton that asks the next for its
transitions. Here the same steps are constraints on one set of types, which are built on demand:

- nominals and ABox (section 4): `prover` guesses the types of the names, `matches` cuts the query
  at them;
- one role at a time (section 5): a type is all that two roles share, so `elimination` checks each
  role by itself;
- closure atoms (section 6): an edge is *internal* to a strongly connected component or leaves it.
  `matches` lets a path run backwards along internal edges, and `elimination` demands that
  components have finite height, which is the paper's safety;
- the base case (section 7): what remains is matched in trees, and eventualities are fulfilled.

Soundness does not rest on the paper's unravellings. Take a finite counter-model and label each
element with the concepts that are true of it. Every clause in `rules` and `stars` holds under this
labelling, and `elimination` only learns what follows for it by induction. So if the clauses become
unsatisfiable, there is no such model. The same holds if axioms are left out.

Completeness does rest on them: the surviving stars unfold into a regular tree whose components are
the bags of a safe decomposition, which lemmas 7 and 9 fold into a finite counter-model.
"""

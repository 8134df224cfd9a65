"""The trusted core: exact algebra and balls. It knows nothing of spikes.

To read how a statement is decided, go down this list. Each file leans on those below it.

decision             the verdict: is the domain empty, covered, or is there a witness?
changes_of_variable  a side condition as the end of a range
covering             cuts a domain into pieces, and checks each cut and each witness
holds_on_piece       the rules that settle one piece
signs, wide_ranges   what the form of an expression shows, where a ball says too little
binders, quadrature  sums and integrals
near_an_end, growth  expansions towards an open or infinite end, with bounded errors
domains              goals, domains and pieces
holds_exactly        an unsimplified expression, made safe for `algebra`
algebra              identities and the signs of polynomials, with `substitution`
taylor, balls        enclosures of derivatives and of values, with `complex_balls`
trees, precision     expressions that SymPy may not simplify; the lock on Arb and mpmath

To read how a step of a proof is checked:

entailment           does a comparison follow from others?
ordering, facts      which facts bear on it, and what is known of each quantity
elimination          the sign of a polynomial between bounds, with `polynomials`
sympy_forms          identities, by `algebra`
terms, operations    the trees that claims are made of

No verdict rests on `proposals`, which suggests cuts and points, on `budget` or on `spelling`.
"""

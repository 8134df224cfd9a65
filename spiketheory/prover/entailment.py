"""Does one comparison follow from others, with each quantity taken as a real variable?

Arithmetic is carried out. Every other subterm becomes a variable, of which we know only the facts
of its operation and the few below: those of moduli, real parts, maxima, sums and square roots.
An index stands for every spike at once, in the goal and in what is known.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly_ctx

from spiketheory.prover import operations as ops
from spiketheory.prover.balls import enclose
from spiketheory.prover.elimination import Fact, Poly, Ratio, Variables, implied
from spiketheory.prover.precision import precision
from spiketheory.prover.sympy_forms import as_sympy
from spiketheory.prover.terms import (
    ABS,
    ADD,
    ARITHMETIC,
    DIVIDE,
    MULTIPLY,
    NEGATE,
    NUMBER,
    POWER,
    SUBTRACT,
    Link,
    Relation,
    Term,
    When,
    as_term,
    is_whole,
    links_of,
    literal,
    subterms,
    unfolded,
)

BITS = 256
MAX_EXPONENT = 200
ZERO = as_term(0)
_PART = ops.part(ZERO).op
_REDUCTIONS = (ops.MAX_OVER, ops.MIN_OVER, ops.SUM_OVER, ops.SUM_OTHERS, ops.SUPREMUM)


class _Effort(NamedTuple):
    budget: int
    by_denial: bool
    lone_right: bool  # whether a fact bounds its right side, when only that is one atom
    every_fact: bool  # or only those that bound the goal's variables, and theirs in turn


_EFFORTS = (
    _Effort(150, by_denial=False, lone_right=True, every_fact=False),
    _Effort(150, by_denial=False, lone_right=False, every_fact=False),
    _Effort(1000, by_denial=True, lone_right=True, every_fact=False),
    _Effort(1000, by_denial=True, lone_right=False, every_fact=True),
)


@precision(BITS)
def follows(goal: Link, known: Sequence[Link], *, quickly: bool = False) -> bool:
    """True is a proof, also that the goal divides by no zero. False is "not shown"."""
    return any(
        _follows(goal, tuple(known), effort) for effort in _EFFORTS[: 2 if quickly else None]
    )


def _follows(goal: Link, known: tuple[Link, ...], effort: _Effort) -> bool:
    if _is_listed(goal, known) or goal in ops.defined(goal.left).links():
        return True
    if not (goal.left.real and goal.right.real):
        return False
    small, sign, large = goal.rising()
    routes = [[goal], list(_parts(goal))]
    if sign != "==":
        if unfolded(small).op is ops.MAX_OVER and small.op.definition:
            routes.append([Link(unfolded(small), sign, large)])
        if sign == "<=" and is_whole(small) and is_whole(large):
            routes.insert(0, [Link(small, "<", large + 1)])

    def shown(link: Link) -> bool:
        if link is goal:
            return _Problem(goal, known, effort).is_proved()
        return any(_follows(link, known, x) for x in _EFFORTS[: _EFFORTS.index(effort) + 1])

    return any(route and all(map(shown, route)) for route in routes)


def _is_listed(goal: Link, known: Iterable[Link]) -> bool:
    small, sign, large = goal.rising()
    enough = {"<=": ("<=", "<", "=="), "<": ("<",), "==": ("==",)}[sign]
    sides = _whole(small), _whole(large)
    return any(
        z in enough and (_whole(x), _whole(y)) == sides for x, z, y in map(Link.rising, known)
    )


@cache
def _whole(term: Term) -> Term:
    """The same, with no piece set apart."""
    if term.op is _PART:
        return _whole(term.args[0])
    return (
        Term(term.op, *map(_whole, term.args)) if term.op in (*ARITHMETIC, ABS, ops.MAX) else term
    )


def _parts(link: Link) -> Iterator[Link]:
    """Comparisons that together say the same: a maximum is below a bound if each entry is."""
    small, sign, large = link.rising()
    if sign == "==":
        return
    if small.op is ops.MAX:
        yield from (Link(entry, sign, large) for entry in small.args)
    elif small.op is ops.MAX_OVER and small.args[0] not in large.variables:
        yield Link(small.args[1], sign, large)
    elif small.op is ABS and small.args[0].real:
        yield Link(small.args[0], sign, large)
        yield Link(small.args[0], sign.replace("<", ">"), -large)
    elif large.op is ops.MIN:
        yield from (Link(entry, sign.replace("<", ">"), small) for entry in large.args)
    elif large.op is ops.MIN_OVER and large.args[0] not in small.variables:
        yield Link(large.args[1], sign.replace("<", ">"), small)


@cache
def _opened(term: Term) -> Term:
    """The same value, with moduli of products and powers with sums multiplied out."""
    if term.op is ABS:
        (inner,) = term.args
        if inner.op in (MULTIPLY, DIVIDE):
            return Term(inner.op, *(_opened(abs(x)) for x in inner.args))
        if inner.op is POWER:
            return _opened(Term(POWER, abs(inner.args[0]), inner.args[1]))
        if inner.op in (NEGATE, ops.CONJ):
            return _opened(abs(inner.args[0]))
        if inner.number is not None:
            return as_term(abs(inner.number))
        return _opened(inner) if _is_nonnegative(inner) else term
    if term.op is POWER and term.args[1].op is ADD and literal(term.args[1]) is None:
        base, exponent = term.args
        return _opened(base ** exponent.args[0] * base ** exponent.args[1])
    return Term(term.op, *map(_opened, term.args)) if term.op in ARITHMETIC else term


@cache
def _is_nonnegative(term: Term) -> bool:
    """By its shape, or by a fact of its own."""
    if term.op in (ADD, MULTIPLY, DIVIDE, ops.MIN):
        return all(map(_is_nonnegative, term.args))
    if term.op is POWER:
        return _is_nonnegative(term.args[0]) or (term.real and term.args[1].number == 2)
    if term.op in _REDUCTIONS:
        return _is_nonnegative(term.args[-1])
    if term.op is ops.MAX:
        return any(map(_is_nonnegative, term.args))
    if any(fact in (term >= 0, term > 0) for fact in term.op.facts(term)) if term.real else False:
        return True
    return term.op in (ABS, ops.SQRT, ops.PI) or (term.number is not None and term.number >= 0)


def _is_atom(term: Term) -> bool:
    if term.op is POWER:
        exponent = literal(term.args[1])
        return exponent is None or abs(exponent) > MAX_EXPONENT
    return term.op not in ARITHMETIC and term.op is not NUMBER


@cache
def _atoms(term: Term) -> tuple[Term, ...]:
    term = _opened(term)
    if _is_atom(term):
        return (term,)
    return tuple(dict.fromkeys(atom for x in term.args for atom in _atoms(x)))


def _alternatives(atom: Term) -> tuple[Term, ...]:
    """Terms of which the atom equals one."""
    if atom.op is ABS and atom.args[0].real:
        return atom.args[0], -atom.args[0]
    return atom.args if atom.op in (ops.MAX, ops.MIN) else ()


def _built_in(atom: Term) -> Iterator[Relation | When]:
    yield from (facts := list(atom.op.facts(atom)))
    if _is_nonnegative(atom) and not facts:
        yield atom >= 0
    if atom.op in (ABS, ops.MAX, ops.MIN):
        yield from (atom <= x if atom.op is ops.MIN else atom >= x for x in _alternatives(atom))
    if atom.op is ABS and not atom.args[0].real:
        (inner,) = atom.args
        yield from inner.op.facts(inner)
        if inner.op in (ADD, SUBTRACT):
            x, y = map(abs, inner.args)
            yield from (atom <= x + y, atom >= x - y)
    if atom.op is ops.SQRT:
        yield ops.equal(atom**2, atom.args[0])
    if atom.op in (ops.RE, ops.IM):
        yield from (atom <= abs(atom.args[0]), atom >= -abs(atom.args[0]))
    if atom.op in (ops.MAX_OVER, ops.MIN_OVER):
        body = atom.args[1]
        lone = _is_atom(_opened(body))
        if atom.op is ops.MAX_OVER:
            yield body <= atom if lone else atom >= body
        else:
            yield body >= atom if lone else atom <= body


def _real(links: Iterable[Link]) -> Iterator[Link]:
    """Each link and its parts. Of two equal complex numbers, the moduli are equal."""
    for link in links:
        if link.left.real and link.right.real:
            yield from _real(_parts(link))
            yield link
        else:
            yield Link(abs(link.left), "==", abs(link.right))


@cache
def _standing(atom: Term) -> tuple[Link | When, ...]:
    facts = list(_built_in(atom))
    plain = _real(links_of(x for x in facts if isinstance(x, Relation)))
    return *plain, *(x for x in facts if isinstance(x, When))


@cache
def _atoms_in(link: Link) -> tuple[Term, ...]:
    return tuple(dict.fromkeys(_atoms(link.left) + _atoms(link.right)))


def _inside(atom: Term) -> tuple[Term, ...]:
    """The atoms that its value is tied to, apart from its facts."""
    parts = atom.args if atom.op is ops.SQRT else _alternatives(atom)
    return tuple(x for part in parts for x in _atoms(part))


def _is_number(atom: Term) -> bool:
    """Roots and maxima stay variables, so that exact relations between them are kept."""
    return atom.constant and atom.op not in (ops.SQRT, ABS, ops.MAX, ops.MIN)


@lru_cache(maxsize=16)
def _gathered(
    goal: Link, known: tuple[Link, ...], lone_right: bool
) -> tuple[list[Link], list[Term]]:
    """All that is known, the latest first, and its atoms in order."""
    links = list(dict.fromkeys(_real(reversed(known))))
    atoms = list(dict.fromkeys(x for link in (*links, goal) for x in _atoms_in(link)))
    for atom in atoms:
        for fact in _standing(atom):
            applies = isinstance(fact, When) and all(
                _is_listed(x, known) for x in links_of(fact.conditions)
            )
            for link in (
                [fact]
                if isinstance(fact, Link)
                else _real(fact.relation.links())
                if applies
                else ()
            ):
                links.append(link)
                atoms += [x for x in _atoms_in(link) if x not in atoms]
        atoms += [x for x in _inside(atom) if x not in atoms]
    links = list(dict.fromkeys(links))
    variables = _ordered([x for x in atoms if not _is_number(x)], links, lone_right)
    return links, [*filter(_is_number, atoms), *variables]


def _ordered(atoms: list[Term], links: list[Link], lone_right: bool) -> list[Term]:
    """Each atom after those that bound it. The order decides what is found, not what is true."""
    rank = {atom: (not atom.constant, atom.size, len(subterms(atom))) for atom in atoms}
    sides = [tuple(_lone(side) for side in (link.left, link.right)) for link in links]
    stated = {left for left, _ in sides}
    before: dict[Term, set[Term]] = {atom: set() for atom in atoms}

    def put_after(atom: Term, others: Iterable[Term]) -> None:
        for earlier in others if atom in before else ():
            free = earlier in before and earlier != atom and atom not in before[earlier]
            if free and earlier not in before[atom] and atom.constant <= earlier.constant:
                for later in [atom, *(x for x in atoms if atom in before[x])]:
                    before[later] |= {earlier} | before[earlier]

    for atom in atoms:
        (inner, *_) = _alternatives(atom) or (atom,)
        if atom.op is ABS and inner in before and inner != atom and inner not in stated:
            put_after(inner, [atom])
        else:
            put_after(atom, _inside(atom))
    # A fact bounds its left side if that is one atom, and else its most elaborate atom.
    for link, (left, _) in zip(links, sides, strict=True):
        put_after(left, _atoms(link.right))
    for link, (left, right) in zip(links, sides, strict=True):
        inside = [x for x in _atoms_in(link) if x in before]
        if inside and left not in before:
            lone = lone_right and right in before
            put_after(right if lone else max(inside, key=rank.__getitem__), inside)
    order: dict[Term, None] = {}
    waiting = sorted(atoms, key=rank.__getitem__)
    while waiting:
        order[ready := next(atom for atom in waiting if before[atom] <= order.keys())] = None
        waiting.remove(ready)
    return list(order)


def _lone(side: Term) -> Term:
    return _opened(side.args[0] if side.op is NEGATE else side)


def _bearing_on(goal: Link, links: list[Link], order: list[Term]) -> tuple[list[Link], list[Term]]:
    place = {atom: position for position, atom in enumerate(order)}
    last = {link: max(_atoms_in(link), key=place.__getitem__, default=None) for link in links}
    needed = list(_atoms_in(goal))
    for atom in needed:
        bounding = (x for link in links if last[link] == atom for x in _atoms_in(link))
        needed += [x for x in dict.fromkeys((*_inside(atom), *bounding)) if x not in needed]
    return [link for link in links if last[link] in needed], [x for x in order if x in needed]


class _Problem:
    """A goal and the facts that bear on it, as rational functions."""

    def __init__(self, goal: Link, known: tuple[Link, ...], effort: _Effort) -> None:
        self.goal, self.effort = goal, effort
        gathered = _gathered(goal, known, effort.lone_right)
        self.links, self.order = gathered if effort.every_fact else _bearing_on(goal, *gathered)
        self.constants = list(filter(_is_number, self.order))
        self.context = fmpq_mpoly_ctx.get(("x", max(len(self.order), 1)), "lex")
        self.one = self.context.constant(1)
        self.ratios: dict[Term, tuple[Ratio, tuple[Poly, ...]]] = {
            atom: (Ratio(x, self.one), ())
            for atom, x in zip(self.order, self.context.gens(), strict=False)
        }

    def is_proved(self) -> bool:
        budget, by_denial, *_ = self.effort
        try:
            goal, cases = self._fact(self.goal), {}
            facts = [self._fact(link) for link in self.links]
            for position, atom in enumerate(self.order):
                if alternatives := [self._ratio(x)[0] for x in _alternatives(atom)]:
                    cases[position] = alternatives
                if atom.op is ops.SQRT:
                    # The root is real only where the radicand is not negative.
                    rest = [x for x in facts if x.ratio.top.degrees()[position] <= 0]
                    variables = Variables(self.context, self._balls(), cases)
                    if not implied(
                        self._fact(Link(atom.args[0], ">=", ZERO)),
                        rest,
                        variables,
                        budget,
                        by_denial,
                    ):
                        return False
            variables = Variables(self.context, self._balls(), cases)
            return implied(goal, facts, variables, budget, by_denial)
        except ZeroDivisionError:
            return False

    def _balls(self) -> list[object]:
        return [_ball(constant) for constant in self.constants]

    def _fact(self, link: Link) -> Fact:
        small, sign, large = link.rising()
        ratio, divisors = self._ratio(large - small)
        return Fact(ratio, {"<": ">", "<=": ">=", "==": "=="}[sign], divisors)

    def _ratio(self, term: Term) -> tuple[Ratio, tuple[Poly, ...]]:
        """The term in lowest terms, and everything by which it divides."""
        term = _opened(term)
        if term not in self.ratios:
            self.ratios[term] = self._computed(term)
        return self.ratios[term]

    def _computed(self, term: Term) -> tuple[Ratio, tuple[Poly, ...]]:
        if term.number is not None:
            return Ratio(self.one * fmpq(*term.number.as_integer_ratio()), self.one), ()
        ((a, b), first), ((c, d), second) = self._ratio(term.args[0]), self._ratio(term.args[-1])
        divisors = [*first, *second]
        if term.op is POWER:
            exponent = int(literal(term.args[1]) or 0)
            divisors += [a] * (exponent < 0)
            top, bottom = (x ** abs(exponent) for x in ((a, b) if exponent >= 0 else (b, a)))
        elif term.op is MULTIPLY:
            top, bottom = a * c, b * d
        elif term.op is DIVIDE:
            top, bottom, divisors = a * d, b * c, [*divisors, c]
        elif term.op is NEGATE:
            top, bottom = -a, b
        else:
            top, bottom = a * d + c * b if term.op is ADD else a * d - c * b, b * d
        if bottom.is_zero():
            raise ZeroDivisionError
        common = top.gcd(bottom)
        distinct = {str(x): x for x in divisors if not x.is_constant()}
        return Ratio(top / common, bottom / common), tuple(distinct.values())


@cache
def _ball(constant: Term) -> object:
    return enclose(as_sympy(constant), BITS // 4)

"""A fixed grammar, from text to unsimplified SymPy trees. No text is ever run as Python.

statement = sum relation sum
sum       = product {("+" | "-") product}
product   = signed {("*" | "/") signed}
signed    = {"+" | "-"} atom ["^" signed]
atom      = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
"""

import re
from collections.abc import Callable
from typing import NamedTuple, NoReturn, TypeVar

import sympy as sp

from spiketheory.errors import InputError
from spiketheory.exact import exact_number
from spiketheory.prover import trees
from spiketheory.prover.balls import enclose
from spiketheory.prover.decision import RELATIONS
from spiketheory.statements.functions import ARITIES
from spiketheory.statements.names import Scope, canonical

MAX_LENGTH = 1000
MAX_NESTING = 30
MAX_EXPONENT = 10_000
MAX_FOLDED_BITS = 10_000  # larger rationals stay as formulas
# With the names written out, since values may build on one another.
MAX_SIZE = 20_000
MAX_HEIGHT = 130

_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+\-−]?[0-9]+)?)"
    r"|(?P<name>[A-Za-zΑ-Ωα-ω][A-Za-zΑ-Ωα-ω0-9₀-₃_]*['′″‴]*)"
    r"|(?P<sign>\*\*|[<>=]=|[-+*/^(),<>≤≥⩽⩾−×·])"
    r"|(?P<stray>!=|=<|=>|\S)"
)
_SIGNS = {"**": "^", "≤": "<=", "≥": ">=", "⩽": "<=", "⩾": ">=", "−": "-", "×": "*", "·": "*"}
_HINTS = {
    "=": "write == for equality",
    "=<": "write <=",
    "=>": "write >=",
    "|": "write abs(...)",
    "√": "write sqrt(...)",
    **dict.fromkeys(("!=", "≠"), f"the relations are {', '.join(RELATIONS)}"),
    **dict.fromkeys("²³", "write powers with ^"),
    **dict.fromkeys("[]{}", "use round brackets"),
}

T = TypeVar("T")


class Statement(NamedTuple):
    left: sp.Expr
    relation: str
    right: sp.Expr


class _Token(NamedTuple):
    kind: str
    text: str
    start: int


def parse_statement(text: str, scope: Scope) -> Statement:
    return _Parser(text, scope, "the statement").statement()


def parse_expression(text: str, scope: Scope, subject: str) -> sp.Expr:
    parser = _Parser(text, scope, subject)
    expression = parser.side()
    parser.finish()
    return expression


def _folded(node: sp.Expr) -> sp.Expr:
    """Arithmetic on rationals, and a multiple of π, is exact: do it if defined and small."""
    if not (node.is_Add or node.is_Mul or node.is_Pow):
        return node
    numbers = list(node.args)
    if node.is_Mul:
        numbers = [f for part in numbers for f in sp.Mul.make_args(part) if f is not sp.pi]
    if not all(part.is_Rational for part in numbers):
        return node
    bits = [max(abs(part.p), part.q).bit_length() for part in numbers]
    if node.is_Pow:
        if not node.exp.is_Integer or node.base == 0 or bits[0] * abs(node.exp) > MAX_FOLDED_BITS:
            return node
    elif sum(bits) > MAX_FOLDED_BITS:
        return node
    return node.func(*node.args)


class _Parser:
    def __init__(self, text: str, scope: Scope, subject: str) -> None:
        if not isinstance(text, str):
            raise InputError(f"{subject} must be text, not {type(text).__name__}")
        if len(text) > MAX_LENGTH:
            raise InputError(f"{subject} is longer than {MAX_LENGTH:,} characters")
        if not text.strip():
            raise InputError(f"{subject} is empty")
        self.text, self.scope, self.subject = text, scope, subject
        self.tokens = [
            _Token(match.lastgroup or "", _SIGNS.get(match[0], match[0]), match.start())
            for match in _TOKEN.finditer(text)
        ] + [_Token("end", "", len(text))]
        self.position = self.depth = 0

    @property
    def next(self) -> _Token:
        return self.tokens[self.position]

    def take(self, *texts: str) -> str | None:
        if self.next.text not in texts:
            return None
        self.position += 1
        return self.tokens[self.position - 1].text

    def fail(self, token: _Token, problem: str) -> NoReturn:
        start = token.start
        before = "…" * (start > 20) + self.text[max(start - 20, 0) : start]
        after = self.text[start : start + 20] + "…" * (len(self.text) > start + 20)
        shown = "".join(c if c.isprintable() else " " for c in f"{before}▸{after}")
        raise InputError(f'{self.subject}, column {start + 1}, "{shown}": {problem}')

    def at(self, token: _Token, build: Callable[[], T]) -> T:
        try:
            return build()
        except InputError as error:
            self.fail(token, str(error))

    def unexpected(self, wanted: str, *, after_value: bool = True) -> NoReturn:
        token = self.next
        if token.kind == "stray":
            hint = f"; {_HINTS[token.text]}" if token.text in _HINTS else ""
            self.fail(token, f"unexpected {token.text!r}{hint}")
        if after_value and (token.kind in ("name", "number") or token.text == "("):
            self.fail(token, f"an operator is missing before {token.text!r}; write * to multiply")
        self.fail(token, f"expected {wanted}" + f", not {token.text!r}" * (token.kind != "end"))

    def finish(self) -> None:
        if self.next.kind != "end":
            self.unexpected("the end")

    def statement(self) -> Statement:
        left = self.side()
        relation = self.take(*RELATIONS) or self.unexpected(f"one of {', '.join(RELATIONS)}")
        right = self.side()
        if self.next.text in RELATIONS:
            self.fail(self.next, "a statement has one relation; check each part separately")
        self.finish()
        return Statement(left, relation, right)

    def side(self) -> sp.Expr:
        return self.measured(self.sum())

    def measured(self, root: sp.Expr) -> sp.Expr:
        size: dict[sp.Expr, int] = {}
        height: dict[sp.Expr, int] = {}
        for node in trees.nodes(root):
            size[node] = 1 + sum(size[part] for part in node.args)
            height[node] = 1 + max((height[part] for part in node.args), default=0)
        if size[root] > MAX_SIZE or height[root] > MAX_HEIGHT:
            raise InputError(f"{self.subject} is too large once its names are written out")
        return root

    def sum(self) -> sp.Expr:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else trees.negative(self.product()))
        return _folded(trees.plus(*terms))

    def product(self) -> sp.Expr:
        factors = [self.signed()]
        while sign := self.take("*", "/"):
            factor = self.signed()
            factors.append(factor if sign == "*" else _folded(trees.power(factor, -1)))
        return _folded(trees.times(*factors))

    def signed(self) -> sp.Expr:
        self.depth += 1
        if self.depth > MAX_NESTING + 1:
            self.fail(self.next, f"nested more than {MAX_NESTING} deep")
        flips = 0
        while sign := self.take("+", "-"):
            flips += sign == "-"
        value = self.atom()
        if self.take("^"):
            value = _folded(trees.power(value, self.exponent()))
        self.depth -= 1
        return trees.negative(value) if flips % 2 else value

    def exponent(self) -> sp.Expr:
        token, exponent = self.next, self.measured(self.signed())
        if not exponent.free_symbols and abs(enclose(exponent, 10)) > MAX_EXPONENT:
            self.fail(token, f"an exponent is at most {MAX_EXPONENT:,} in size")
        return exponent

    def atom(self) -> sp.Expr:
        token = self.next
        if self.take("("):
            inner = self.sum()
            self.close()
            return inner
        if token.kind not in ("number", "name"):
            self.unexpected("a number, a name or '('", after_value=False)
        self.position += 1
        if token.kind == "number":
            return sp.Rational(self.at(token, lambda: exact_number(token.text, "this")))
        name = canonical(token.text)
        if name not in ARITIES:
            return self.at(token, lambda: self.scope.value(name, called=self.next.text == "("))
        if not self.take("("):
            self.fail(token, f"{name} is a function; write {name}(...)")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.close()
        if len(arguments) != ARITIES[name]:
            wanted = "one argument" if ARITIES[name] == 1 else "two arguments"
            self.fail(token, f"{name} takes {wanted}, not {len(arguments)}")
        arguments = [self.measured(argument) for argument in arguments]
        return self.at(token, lambda: self.scope.call(name, arguments))

    def close(self) -> None:
        if not self.take(")"):
            self.unexpected("')'")

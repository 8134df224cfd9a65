"""Statements are Unicode text with their mathematics between dollar signs."""

import re
import unicodedata
from collections.abc import Callable

_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_SIGNS = {
    "−": "-",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "≈": r"\approx ",
    "‖": r"\|",
    "∞": r"\infty ",
    "·": r"\cdot ",
    "×": r"\times ",
    "Σ": r"\sum ",
    "∫": r"\int ",
    "∂": r"\partial ",
    "∇": r"\nabla ",
    "∈": r"\in ",
    "∗": r"\ast ",
    "±": r"\pm ",
    "…": r"\dots ",
    "ℓ": r"\ell ",
    "ε": r"\varepsilon ",
    "λ": r"\lambda ",
    "⟨": r"\langle ",
    "⟩": r"\rangle ",
    "⌈": r"\lceil ",
    "⌉": r"\rceil ",
    "′": "'",
    "″": "''",
    "‴": "'''",
    "*": r"{}^{\star}",
}
_OPERATORS = re.compile(
    r"(?<![A-Za-z])(sinc|sin|cos|cot|csc|exp|max|min|sup|diag|conj|Re|Im)(?![a-z])"
)


def pieces(text: str, prose: Callable[[str], str], mathematics: Callable[[str], str]) -> str:
    """Apply one function to the prose and the other to each formula."""
    parts = text.split("$")
    if len(parts) % 2 == 0:
        return prose(text)
    return "".join((mathematics if i % 2 else prose)(part) for i, part in enumerate(parts))


def to_plain(text: str) -> str:
    return pieces(text, str, lambda formula: re.sub(r"\^\{(\(.\))\}", r"^\1", formula))


def to_markdown(text: str) -> str:
    """Markdown with LaTeX formulas. No character of the text can open a tag or a link."""

    def prose(part: str) -> str:
        escaped = re.sub(r"([\\`*_\[\]|$#])", r"\\\1", part)
        return escaped.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")

    def mathematics(formula: str) -> str:
        latex = to_latex(formula).replace(r"\|", r"\Vert ").replace("|", r"\vert ")
        return "$" + latex.replace("<", r"\lt ").replace(">", r"\gt ").strip() + "$"

    return pieces(text, prose, mathematics)


def to_latex(formula: str) -> str:
    """One formula, without its dollar signs."""
    latex = _roots(formula).replace("‖∞", "‖_∞")
    latex = re.sub(r"_(min|max)", r"_{\1}", latex)
    latex = _OPERATORS.sub(r"\\operatorname{\1}", latex)
    latex = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: f"^{{{m[0].translate(_SUPERSCRIPTS)}}}", latex)
    latex = re.sub("[₀-₉]+", lambda m: f"_{{{m[0].translate(_SUBSCRIPTS)}}}", latex)
    # A star or a prime is already a superscript, and LaTeX allows only one.
    latex = re.sub(r"(\*(?:_\{[^}]*\}|_.)?|[′″‴])\^", r"\1{}^", latex)
    return "".join(map(_character, latex)).strip()


def _character(character: str) -> str:
    if character in _SIGNS:
        return _SIGNS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1]
        return f"\\{letter.title() if 'CAPITAL' in name else letter.lower()} "
    return character


def _roots(formula: str) -> str:
    """√(…) and √x become \\sqrt{…}."""
    before, root, rest = formula.partition("√")
    if not root:
        return formula
    depth = 0
    for end, character in enumerate(rest, start=1):
        depth += (character == "(") - (character == ")")
        if depth == 0:
            inside = rest[1 : end - 1] if end > 1 else character
            return rf"{before}\sqrt{{{_roots(inside)}}}{_roots(rest[end:])}"
    return formula

import re

import pytest
from markdown_it import MarkdownIt

from spiketheory.audit.running import all_claims
from spiketheory.claims.typeset import split, to_latex, to_markdown, to_plain, to_tex

TEXTS = [
    text
    for claim in all_claims().values()
    for text in (claim.text, *([claim.flaw.why] if claim.flaw else []))
]


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("X*²", r"X^{\star2}"),
        ("a*_min", r"a_{\min}^{\star}"),
        ("‖a*‖∞ ≤ 1.5A", r"\lVert a^{\star}\rVert_{\infty} \le 1.5A"),
        ("F_N″(0)", r"F_{N}^{\prime\prime}(0)"),
        ("δ″_{τ_j}", r"\delta_{\tau_{j}}^{\prime\prime}"),
        ("δ^(ℓ)", r"\delta^{(\ell)}"),
        ("S⁻¹", "S^{-1}"),
        ("r₊ + C₃", "r_{+} + C_{3}"),
        ("∫₀¹", r"\int_{0}^{1}"),
        ("3√3/(4π)", r"3\sqrt{3}/(4\pi)"),
        ("√10", r"\sqrt{10}"),
        ("√(1 − √(2/3))", r"\sqrt{1-\sqrt{2/3}}"),
        ("sin²φ", r"\sin^{2}\varphi"),
        ("sinc x", r"\mathop{\mathrm{sinc}}x"),
        ("||a|²/|b| − 1|", r"\lvert\lvert a\rvert^{2}/\lvert b\rvert - 1\rvert"),
        ("|p|a|² − 1|", r"\lvert p\lvert a\rvert^{2} - 1\rvert"),
        ("|cot|^ℓ", r"\lvert\cot\rvert^{\ell}"),
        ("h(−t) = −1", "h(-t) = -1"),
        ("x ∈ {0, 1}", r"x \in \lbrace0, 1\rbrace"),
        (r"\frac{α}{2}", r"\frac{\alpha}{2}"),
    ],
)
def test_a_formula_becomes_latex(formula, latex):
    assert to_latex(formula) == latex


@pytest.mark.parametrize("formula", ["√", "√(1", "x^", "_", "x_{1", "}", "*", "|", "\\"])
def test_a_malformed_formula_still_has_balanced_braces(formula):
    latex = to_latex(formula)
    assert latex.count("{") == latex.count("}")


def test_every_statement_pairs_its_dollars_and_its_bars():
    for text in TEXTS:
        assert text.count("$") % 2 == 0, text
        for latex in (to_latex(part) for part, formula in split(text) if formula):
            assert latex.isascii(), text
            assert latex.count(r"\lvert") == latex.count(r"\rvert"), text
            assert latex.count(r"\lVert") == latex.count(r"\rVert"), text


def test_every_formula_survives_a_markdown_parser():
    # GitHub looks for formulas only after it has parsed the Markdown.
    for markdown in map(to_markdown, [*TEXTS, "$(x)_1 < y$ and $(x)_2 * y_3$"]):
        rendered = MarkdownIt().renderInline(markdown)
        assert re.findall(r"\$.*?\$", rendered) == re.findall(r"\$.*?\$", markdown)
        assert "|" not in markdown.replace(r"\|", "")


def test_markdown_opens_no_tag_or_link():
    text = "<b>[x](y)</b> *a* `c` $<i>[x](y)$"
    assert "<" not in MarkdownIt().renderInline(to_markdown(text))


def test_tex_escapes_its_prose():
    assert to_tex("Fejér: 5% & a_b, ℓ < $x²$") == r"Fej\'er: 5\% \& a\_b, $\ell$ $<$ $x^{2}$"
    assert r"\input" not in to_tex(r"\input{x}")
    assert to_tex("☃ $☃$").isascii()


def test_a_stray_dollar_is_prose():
    assert to_plain("costs $5") == "costs $5"
    assert to_markdown("costs $5") == r"costs \$5"
    assert to_plain("so $F^{(ℓ)} ≤ 1$.") == "so F^(ℓ) ≤ 1."

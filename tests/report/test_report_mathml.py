import re
from xml.etree import ElementTree

from spiketheory.report.mathml import to_html


def parsed(text, against=None):
    return ElementTree.fromstring(f"<p>{to_html(text, against)}</p>")


def shown(elements):
    return ["".join(element.itertext()) for element in elements]


def test_every_formula_becomes_mathml_with_no_latex_left(texts):
    for text in texts:
        tree = parsed(text)
        assert len(tree.findall("span")) == text.count("$") // 2, text
        assert not re.search(r"[\\$^_]|&#", "".join(tree.itertext())), text
        for scripted, arity in (("msub", 2), ("msup", 2), ("msubsup", 3)):
            assert all(len(element) == arity for element in tree.iter(scripted)), text


def test_a_formula_is_cut_where_a_line_may_break():
    assert shown(parsed("$x² + f(−y) ≤ 1$").iter("math")) == ["x2", "+", "f(−y)", "≤", "1"]


def test_punctuation_stays_with_its_formula():
    assert shown(parsed("So $x$, and $y$.").findall("span/span")) == ["x,", "y."]


def test_only_the_terms_that_differ_are_marked():
    assert shown(parsed("So $a + 2b ≤ c$.", "So $a + 3b ≤ c$.").iter("mark")) == ["2b"]
    assert not list(parsed("So $a + 2b ≤ c$.", "Let $x = 1$ hold").iter("mark"))


def test_no_text_opens_a_tag_or_a_link():
    tree = parsed(r"<img src=x> & $\text{<img>} < \href{https://example.org}{x}$")
    assert not list(tree.iter("img"))
    assert not any("href" in element.attrib for element in tree.iter())
    assert tree.text == "<img src=x> & "

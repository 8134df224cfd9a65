"""Filling the templates. Each format escapes every value that a template prints."""

from collections.abc import Callable
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from spiketheory.audit import summary
from spiketheory.audit.results import Audit
from spiketheory.claims.rules import Rule
from spiketheory.claims.typeset import to_markdown, to_tex
from spiketheory.claims.values import approximately
from spiketheory.paper import labels
from spiketheory.quantities import printed
from spiketheory.report import wording
from spiketheory.report.contraction_figure import inline_svg, plot_contraction, theorem_name
from spiketheory.report.dependencies import theorem_routes
from spiketheory.report.errata import (
    grouped_errata,
    headlines,
    number_text,
    place_title,
    witness_text,
)
from spiketheory.report.graph_layout import LINE
from spiketheory.report.mathml import to_html
from spiketheory.report.provenance import provenance


def render_html(audit: Audit) -> str:
    environment = _environment(autoescape=True)
    environment.filters |= {"typeset": to_html, "factor": _factor}
    return environment.get_template("report.html.j2").render(
        **_findings(audit),
        constants=[
            (name, approximately(scheme.alpha), summary.constant_rows(audit, name))
            for name, scheme in printed.SCHEMES.items()
        ],
        plots=[
            (
                result,
                theorem_name(result),
                Markup(inline_svg(plot_contraction([result]), f"plot{n}")),
            )
            for n, result in enumerate(result for result in audit.values() if result.runs)
        ],
        theorems=theorem_routes(audit),
        line_height=LINE,
        rules=[(rule, sum(rule in r.evidence.trusted for r in audit.values())) for rule in Rule],
        provenance=provenance(),
    )


def render_markdown(audit: Audit) -> str:
    environment = _environment(finalize=_escaping(to_markdown))
    return environment.get_template("errata.md.j2").render(_findings(audit))


def render_latex(audit: Audit) -> str:
    # Jinja's own delimiters are common in LaTeX.
    environment = _environment(
        finalize=_escaping(to_tex),
        variable_start_string="<<",
        variable_end_string=">>",
        block_start_string="<%",
        block_end_string="%>",
        comment_start_string="<#",
        comment_end_string="#>",
    )
    return environment.get_template("errata.tex.j2").render(_findings(audit))


def _findings(audit: Audit) -> dict[str, Any]:
    return {
        "audit": audit,
        "paper": labels,
        "wording": wording,
        "notation": summary.NOTATION,
        "headlines": headlines(audit),
        "groups": grouped_errata(audit),
    }


def _factor(factor: float) -> Markup:
    return to_html(f"${number_text(summary.contraction_factor(factor))}$")


def _environment(**options: Any) -> Environment:
    environment = Environment(
        loader=PackageLoader("spiketheory.report"),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **options,
    )
    environment.filters |= {"place": place_title, "witness": witness_text}
    return environment


def _escaping(convert: Callable[[str], str]) -> Callable[[object], str]:
    """Jinja's autoescape knows only HTML. This does the same for another format."""
    return lambda value: convert(str(value))

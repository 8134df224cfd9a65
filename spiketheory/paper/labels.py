"""The paper's numbering, and what it labels without asserting anything."""

import re

TITLE = "Local Geometry of Nonconvex Spike Deconvolution from Low-Pass Measurements"
AUTHORS = "Maxime Ferreira Da Costa and Yuejie Chi"
EDITION = "February 2023 arXiv text"

STATEMENTS = {
    "Theorem 1": "theo:linear_convergence_fixed",
    "Theorem 2": "theo:linear_convergence",
    "Theorem 3": "theo:uniformBounds_fixed",
    "Theorem 4": "theo:uniformBounds",
    "Lemma 5": "lem:BoundsFejerKernel",
    "Lemma 6": "lem:boundsOnD",
    "Lemma 7": "lem:boundOnEDev",
}

_EQUATIONS = """
    3 Fourier-transform  4 observationModel  5 loss_function  8 delta_ell_definition
    9 FejerDefinition  10 simBound1  11 Gramian_expression  13 scaled_GD  14 gradient_expression
    15 P_fix_definition  16 S_definition  17 int_S  18 eta_definition  19 basin_size
    20 linear-convergence-precond-fixed  23 P_fix_vary  24 gamma-def  25 basin_adaptive
    26 linear-convergence-precond  28 descent_equation  30 gradient_descent_theory
    32 H_decomposition  33 G_definition  34 D_definition  35 D_expressions  36 E_definition
    37 E_entries  38 K_values  40 induction_hypothesis  43 H_bound_dev  45 K_values_adap
    47 induction_hypothesis_adaptive  49 H_bound_dev_adap  51 initialization_opt
    53 boundsFejerKernel  54 constant_values  55 FejerDerivatives
    56 absolute_bound_FejerDerivatives  57 hell  58 defSl  59 boundsOnSl  64 SlBound1
    65 SlRiemannSum  66 hPrimitives  73 bG_bound_fix_before  74 dynamic_err  75 A-S-bounds-1
    76 bG_bound_fix  77 E-calc-fixed-1  78 expendNormE_fix  79 expendNormE_fix-2
    80 expendNormE_fix-3  84 K_theta  87 bG_bound_before  88 dynamic_err_cnt  89 A-S-bounds-2
    90 bG_bound  92 expendNormE  93 expendNormE-2  94 expendNormE-3  98 K_theta_adap  99 boundD-2
    100 boundD-blocks  102 lem4-1
"""
EQUATIONS = {int(number): f"eq:{name}" for number, name in re.findall(r"(\d+) (\S+)", _EQUATIONS)}

# Where the label nearest by number is about something else.
_SAME_SUBJECT = {6: 4, 7: 4, 22: 20}

DEFINITIONS = {
    "eq:Fourier-transform": "(3) defines the Fourier transform",
    "eq:loss_function": "(5) defines the loss",
    "eq:delta_ell_definition": "(8) defines the derivatives of a Dirac mass",
    "eq:scaled_GD": "(13) defines the iteration",
    "eq:P_fix_definition": "(15) defines the fixed preconditioner",
    "eq:S_definition": "(16) defines the weighting matrix",
    "eq:basin_size": "(19) is a hypothesis of Theorem 1",
    "eq:P_fix_vary": "(23) defines the adaptive preconditioner",
    "eq:E_definition": "(36) defines the blocks of E",
    "eq:initialization_opt": "(51) defines the paper's initialisation",
}

# Notation that cannot be read literally, so that no check can judge it: (place, printed, meant).
MISPRINTS = (
    ("(4)", "the transform of $μ$", "that of $μ*$"),
    ("(6)", "$f$ under the integral", "the point spread function $g$"),
    ("before (8)", "$δ^{(ℓ)}$ among the Radon measures", "a distribution"),
    ("(24), and after (35)", "$‖a‖∞$", "$‖a*‖∞$, as in (49)"),
    ("after (31)", "derivatives of $f$", "derivatives of the loss $L$"),
    ("before Theorem 4", "$S P_k(θ) H S⁻¹$", "$S P_k H(θ) S⁻¹$"),
    ("before (49)", "$1/(1 − ‖S(θ_k − θ*)²‖∞)$", "$1/(1 − ‖S(θ_k − θ*)‖∞)²$"),
    ("(49), second line", "$Δ(τ)$", "$Δ(τ*)$"),
    ("after (51)", "$a₀$ taken from $u$", "from $u₀$"),
    ("Lemma 5", "$r(r − 1)/2$ offsets", "$r(r − 1)$, one for each ordered pair"),
    ("(56d)", "$|cot(t)| csc²(t)$", "$|cot(πt)| csc²(πt)$"),
    ("(57) to (59)", "$ℓ = 0, 1, 2$", "$ℓ = 0, 1, 2, 3$, since (63) uses $ℓ = 3$"),
    ("(60) to (63)", "a maximum over $i$ on the left only", "each line for a fixed $i$"),
    ("before (64)", "$S_ℓ(n, τ, β, i)$ and $u_{i,j}$", "$S_ℓ(n, τ, u, i)$ and $u_{i,i±j}$"),
    ("(70)", "a second bracket after $μ(θ)$", "one bracket"),
    ("(86), first line", "$a^H$ in the right-hand factor", "$a$, as in (33)"),
    ("(88)", "$∞$ under the whole fraction", "under the norm"),
    ("(91)", "$|a_k|⁻² E₂$", "$diag(|a_k|⁻²) E₂$"),
    ("(92)", "$a_{j,k}$", "$a_{k,j}$"),
    ("(102)", "a sum up to $r*$", "a sum up to $r$"),
)


def equation_number(where: str) -> int:
    return int(re.findall(r"\((\d+)", where)[0])


def nearest_label(where: str) -> str:
    """The label of a place such as "Lemma 5" or "(43), line 2", or of the nearest one."""
    for name, label in STATEMENTS.items():
        if where.startswith(name):
            return label
    number = equation_number(where)
    number = _SAME_SUBJECT.get(number, number)
    return EQUATIONS[min(EQUATIONS, key=lambda known: abs(known - number))]

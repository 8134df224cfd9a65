"""`verify` and `explain`."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from spiketheory.audit.results import Audit, Result
from spiketheory.claims.claims import Claim
from spiketheory.claims.judging import Judge
from spiketheory.errors import InputError
from spiketheory.paper.catalogue import CLAIMS

_MODULES = {
    "paper": "model derivatives convergence induction numbers kernel_bounds block_sums summation "
    "technical_lemmas gram_steps residual_steps",
    "repair": "sums own_term one_step sharper hessian",
}
Progress = Callable[[int, int], None]


@cache
def all_claims() -> dict[str, Claim]:
    """The paper's claims part by part, then the repairs."""
    modules = [
        f"spiketheory.{package}.{name}"
        for package, names in _MODULES.items()
        for name in names.split()
    ]
    for module in modules:
        import_module(module)
    return dict(sorted(CLAIMS.items(), key=lambda item: modules.index(item[1].check.__module__)))


def verify(*claims: str | Claim, progress: Progress | None = None) -> Audit:
    """Judge the given claims, or with none the whole paper. Every verdict is computed afresh.

    A claim is an id, or one of your own made with `claim`. `progress(done, total)` is called after
    each. Pass several claims in one call, so that they share the work on their premises.
    """
    if not all(isinstance(claim, str | Claim) for claim in claims):
        raise InputError("verify takes claim ids and claims, each as its own argument")
    known = dict(all_claims())
    for own in (claim for claim in claims if isinstance(claim, Claim)):
        if known.setdefault(own.id, own) is not own:
            raise InputError(f"another claim already has the id {own.id!r}")
    judge = Judge(known)
    wanted = [judge.find(claim) if isinstance(claim, str) else claim for claim in claims]
    ids = list(dict.fromkeys(claim.id for claim in wanted)) or list(known)
    for done, id in enumerate(ids, start=1):
        judge.judge(id)
        if progress:
            progress(done, len(ids))
    judged = {
        id: Result(known[id], judgement.evidence, judgement.uses)
        for id, judgement in judge.judgements.items()
    }
    return Audit({id: judged[id] for id in ids}, judged)

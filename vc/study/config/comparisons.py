"""The pairs of solvers whose speed-ups a study tabulates."""

from typing import Any

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study.config.schema import at_key, check_known
from vc.study.config.study import Comparison
from vc.study.names import SolverName, names_for

_USUAL_PAIRS = [("local1+", "local1"), ("local2+", "local1"), ("local2+", "local2")]
_USUAL_PAIRS += [(name, "hrg") for name in LOCAL_ALGORITHMS]
_EXACT = SolverName("exact")


def _rivals(item: dict[str, Any]) -> list[str]:
    return [item["against"]] if isinstance(item["against"], str) else item["against"]


def check_comparisons(config: dict[str, Any], solvers: list[SolverName]) -> None:
    known = names_for(solvers)
    with at_key("compare"):
        for item in config.get("compare", []):
            check_known("algorithm", [item["algorithm"], *_rivals(item)], known)


def _by_default(solvers: dict[SolverName, str | None], as_published: bool) -> list[Comparison]:
    # LOCAL2 is not run as published, so more than degree counting would differ.
    pairs = [pair for pair in _USUAL_PAIRS if not (as_published and pair[1] == "local2")]
    comparisons = [Comparison(SolverName(name), (SolverName(rival),)) for name, rival in pairs]
    paper = tuple(name for name in map(SolverName, (*LOCAL_ALGORITHMS, "hrg")) if name in solvers)
    comparisons.append(Comparison(_EXACT, paper))
    first = _EXACT if _EXACT in solvers else next(iter(solvers), _EXACT)
    for name, variant_of in solvers.items():
        if name in (*paper, _EXACT):
            continue
        if variant_of is not None and SolverName(variant_of) in solvers:
            comparisons.append(Comparison(name, (SolverName(variant_of),)))
        elif name != first:
            comparisons.append(Comparison(first, (name,)))
    return comparisons


def comparisons_of(
    config: dict[str, Any], solvers: dict[SolverName, str | None]
) -> list[Comparison]:
    """List the comparisons. `solvers` has those that ran, as `Contents` does."""
    if "compare" not in config:
        return _by_default(solvers, config.get("as_published", False))
    comparisons = []
    for item in config["compare"]:
        against = tuple(s for rival in _rivals(item) for s in solvers if s.is_named([rival]))
        comparisons += [Comparison(s, against) for s in solvers if s.is_named([item["algorithm"]])]
    return comparisons

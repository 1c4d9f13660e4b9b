"""The pairs of solvers whose speed-ups a study tabulates."""

from typing import Any

from vc.algorithms import LOCAL_ALGORITHMS
from vc.study.config.schema import at_key, check_known
from vc.study.config.study import Comparison
from vc.study.names import is_named, names_for

_OF_THE_PAPER = [
    Comparison("local1+", ("local1",)),
    Comparison("local2+", ("local1",)),
    Comparison("local2+", ("local2",)),
    *(Comparison(name, ("hrg",)) for name in LOCAL_ALGORITHMS),
]


def _rivals(item: dict[str, Any]) -> list[str]:
    return [item["against"]] if isinstance(item["against"], str) else item["against"]


def check_comparisons(config: dict[str, Any], solvers: list[str]) -> None:
    known = names_for(solvers)
    with at_key("compare"):
        for item in config.get("compare", []):
            check_known("algorithm", [item["algorithm"], *_rivals(item)], known)


def _by_default(solvers: dict[str, str | None], as_published: bool) -> list[Comparison]:
    paper = tuple(name for name in (*LOCAL_ALGORITHMS, "hrg") if name in solvers)
    comparisons = [*_OF_THE_PAPER, Comparison("exact", paper)]
    if as_published:  # LOCAL2 is not, so more than degree counting would differ
        comparisons = [c for c in comparisons if c.against != ("local2",)]
    first = "exact" if "exact" in solvers else next(iter(solvers), "")
    for name, variant_of in solvers.items():
        if name in (*paper, "exact"):
            continue
        if variant_of is not None and variant_of in solvers:
            comparisons.append(Comparison(name, (variant_of,)))
        elif name != first:
            comparisons.append(Comparison(first, (name,)))
    return comparisons


def comparisons_of(config: dict[str, Any], solvers: dict[str, str | None]) -> list[Comparison]:
    """`solvers` has those that ran, each with the algorithm of ours that it is, if any."""
    if "compare" not in config:
        return _by_default(solvers, config.get("as_published", False))
    comparisons = []
    for item in config["compare"]:
        against = tuple(s for rival in _rivals(item) for s in solvers if is_named(s, rival))
        comparisons += [Comparison(s, against) for s in solvers if is_named(s, item["algorithm"])]
    return comparisons

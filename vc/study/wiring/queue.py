"""Which lot each graph waits for, and Snakemake's priority for each lot and batch."""

from functools import cached_property

from vc.study.config.batches import LONG_SECONDS, Batch
from vc.study.config.costs import Cost
from vc.study.config.lots import SURVEYED, Lot, lot_of_one, making_step
from vc.study.config.plan import Plan
from vc.study.config.study import Instance
from vc.study.store.due import DueRuns
from vc.study.store.expectations import Expectations


class Queue:
    """A graph is made when the first batch that needs it is next. All are above a user's rules."""

    def __init__(self, plan: Plan, due: dict[str, list[DueRuns]], jobs_at_once: int) -> None:
        """`due` is by the name of a batch. Without it, the model alone tells what a run costs."""
        self._plan, self._due, self._jobs_at_once = plan, due, jobs_at_once
        self.highest = len(plan.batches()) + 1
        making = [lot for lot in plan.lots().values() if lot.step != SURVEYED]
        self._lots = {instance.id: lot for lot in making for instance in lot.instances}

    @cached_property
    def expectations(self) -> Expectations:
        return Expectations(self._plan, (item for items in self._due.values() for item in items))

    def batches(self) -> list[Batch]:
        """Order the batches as they are to start.

        No one looks at a short study before its end. There the longest batches follow the starts of
        the curves, so that no core waits for one at the end.
        """
        ordered = sorted(self._plan.batches().values(), key=lambda batch: batch.rank)
        if any(experiment.give_up for experiment in self._plan.study.experiments):
            return ordered  # giving up needs this order
        costs = {
            b.name: self.expectations.cost_of_batch(self._due.get(b.name, [])) for b in ordered
        }
        total = sum(costs.values(), Cost())
        if total.guessed or total.seconds / self._jobs_at_once > LONG_SECONDS:
            return ordered
        later = [batch for batch in ordered if batch.rank.comes_later]
        starts = ordered[: len(ordered) - len(later)]
        return starts + sorted(later, key=lambda batch: -costs[batch.name].seconds)

    @cached_property
    def _priorities(self) -> dict[str, int]:
        """The priority of each batch by its name, and that of each graph by its id."""
        # A survey comes before all batches, as no one can tell yet where its own will stand.
        priorities = dict.fromkeys(self._plan.survey_lots, self.highest)
        for place, batch in enumerate(self.batches(), 1):
            graphs = [graph_id for i, _ in batch.graphs for graph_id in (i.id, i.recipe.id)]
            for name in (batch.name, *graphs):
                priorities.setdefault(name, self.highest - place)
        return priorities

    def lot_that_makes(self, instance: Instance) -> Lot:
        return self._lots.get(instance.id) or lot_of_one(making_step(instance), instance)

    def priority_of(self, work: Batch | Lot) -> int:
        if isinstance(work, Batch):
            return self._priorities[work.name]
        return max(self._priorities.get(instance.id, 0) for instance in work.instances)

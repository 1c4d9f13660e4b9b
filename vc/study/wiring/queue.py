"""Which lot each graph waits for, and Snakemake's priority for each lot and batch."""

from vc.study.config.batches import Batch, in_order
from vc.study.config.lots import SURVEYED, Lot, lot_of_one, making_step
from vc.study.config.plan import Plan
from vc.study.config.study import Instance


class Queue:
    """A graph is made when the first batch that needs it is next. All are above a user's rules."""

    def __init__(self, plan: Plan, jobs_at_once: int) -> None:
        batches = in_order(list(plan.batches().values()), jobs_at_once)
        self.highest = len(batches) + 1
        making = [lot for lot in plan.lots().values() if lot.step != SURVEYED]
        self._lots = {instance.key: lot for lot in making for instance in lot.instances}
        self._of_batches: dict[str, int] = {}
        # A survey comes before all batches, as no one can tell yet where its own will stand.
        self._of_graphs = dict.fromkeys(plan.survey_lots, self.highest)
        for place, batch in enumerate(batches):
            self._of_batches[batch.name] = priority = len(batches) - place
            for instance, _ in batch.graphs:
                self._of_graphs.setdefault(instance.key, priority)
                self._of_graphs.setdefault(instance.recipe.key, priority)

    def lot_that_makes(self, instance: Instance) -> Lot:
        return self._lots.get(instance.key) or lot_of_one(making_step(instance), instance)

    def priority_of(self, work: Batch | Lot) -> int:
        if isinstance(work, Batch):
            return self._of_batches[work.name]
        return max(self._of_graphs.get(instance.key, 0) for instance in work.instances)

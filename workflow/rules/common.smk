import dataclasses
import re
import sys
from contextlib import suppress

from snakemake.exceptions import IncompleteCheckpointException

from vc.generators.sizes import LARGEST_GENERATED
from vc.io.formats import FORMATS
from vc.support.errors import InputError
from vc.support.files import sha256
from vc.support.digests import own_digest, source_digest
from vc.study.running import cluster, machine
from vc.study.config.loading import load_study
from vc.study.config.yaml_file import complete_config
from vc.study.graphs.families import FAMILIES
from vc.study.report.figures import FIGURES, OVERVIEW
from vc.study.locations import TEMPLATE
from vc.study.config.study import GRAPHS, SNAP_FILES, fingerprint
from vc.study.config.plan import Plan, facts_file, graph_file, snap_file, survey_file
from vc.study.running.batch import withdraw_false_receipts
from vc.study.running.costs import planned_size
from vc.study.running.ledger import start_generation
from vc.study.running.reuse import kept_graph_files
from vc.study.running.work_order import order_for

try:
    complete_config(config, workflow.overwrite_configfiles, DEFAULT_CONFIG)
    STUDY = load_study(config)
except InputError as error:
    sys.exit(f"vc: error: {error}")

PLAN = Plan(STUDY)
RESULTS = STUDY.folder
KEPT = kept_graph_files(PLAN) if workflow.is_main_process else set()

if workflow.is_main_process:
    machine.recover_from_kill()
    withdraw_false_receipts(f"{RESULTS}/batches")
    PLAN.omit_unavailable(KEPT)


wildcard_constraints:
    base=r"[^./]+",
    instance=r"[^/]+",
    batch=r"[^./]+",


def unless_kept(ending, pattern=r"[^./]+"):
    """A constraint on a rule's first wildcard. No rule makes a kept file, so it counts as given."""
    names = [re.escape(path.removeprefix(f"{GRAPHS}/")) for path in KEPT if path.endswith(ending)]
    return f"(?!(?:{'|'.join(names)})$){pattern}" if names else pattern


def is_local():
    return workflow.local_exec and not workflow.remote_exec


def one_core(wildcards):
    """Every job claims its share of --cores, so that untimed jobs do not crowd timed ones."""
    return machine.threads_per_job(workflow.cores) if is_local() else 1


def timed_cores(wildcards):
    return workflow.cores if STUDY.exclusive and is_local() else one_core(wildcards)


def base_of(wildcards):
    return PLAN.base_of(wildcards.get("instance") or wildcards.base)


def request(wildcards):
    if "batch" in wildcards.keys():
        return cluster.batch_request(STUDY, batch_of(wildcards))
    key = wildcards.get("instance", "")
    size = cluster.stored_size(key) if ".core" in key else planned_size(base_of(wildcards))
    return cluster.graph_request(STUDY, size)


# With `input` among the arguments, Snakemake asks again once a missing input exists.
def memory(wildcards, input):
    return request(wildcards).memory_mb


def runtime(wildcards, input):
    return request(wildcards).minutes


def recipe(wildcards):
    base = base_of(wildcards)
    return {"family": base.family, "parameters": base.parameters, "seed": base.seed}


def generator_code(wildcards):
    return own_digest(*FAMILIES[base_of(wildcards).family].modules)


def batch_of(wildcards):
    return PLAN.batches()[wildcards.batch]


def batch_graphs(wildcards):
    keys = [instance.key for instance, _ in batch_of(wildcards).graphs]
    return [*map(graph_file, keys), *map(facts_file, keys)]


def graph_priority(wildcards):
    """Large graphs go first, so that no core waits for one at the end."""
    return base_of(wildcards).n


def batch_priority(wildcards):
    return max(instance.base.n for instance, _ in batch_of(wildcards).graphs)


def batch_order(wildcards):
    return order_for(PLAN, batch_of(wildcards))


def honour_forced_rules():
    """A forced batch would find its records complete, and do nothing."""
    for name, counting in (("time_runs", False), ("count_searches", True)):
        if workflow.dag_settings.forceall or name in workflow.dag_settings.forcerun:
            start_generation(PLAN.records_folder(counting))


def finished_survey(key):
    is_kept = survey_file(key) in KEPT
    return survey_file(key) if is_kept else checkpoints.survey_cores.get(base=key).output[0]


def measurements(wildcards):
    return PLAN.measurements(finished_survey)


def figure_settings(wildcards):
    if wildcards.figure == OVERVIEW:
        return {"plot": {"name": OVERVIEW, "kind": OVERVIEW}, "title": "Success rates"}
    experiment, plot = PLAN.plots[wildcards.figure]
    settings = {"experiment": experiment.name, "title": experiment.title}
    return {"plot": dataclasses.asdict(plot), **settings}


def survey_if_finished(key):
    with suppress(IncompleteCheckpointException):
        return finished_survey(key)


def study_outputs(wildcards):
    """Snakemake makes no missing input of a report that exists, unless a target asks for it.

    These wait for no survey but their own, so they are made even if a download fails.
    """
    needed = [*PLAN.surveys(), *PLAN.measurements(survey_if_finished)]
    return [*rules.html_report.output, *rules.tables.output, *needed]


def downloaded_file(wildcards):
    """A user's file is no input: Snakemake would expand its name. Its checksum is in the key."""
    base = base_of(wildcards)
    return snap_file(base) if base.family == "snap" else []

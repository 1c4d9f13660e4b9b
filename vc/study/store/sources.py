"""What a study's tables are made from, so that one can tell whether they are up to date."""

from vc.study.config.plan import Plan, survey_if_made
from vc.study.store.run_records import file_names
from vc.support.digests import fingerprint


def sources_of(plan: Plan) -> str:
    """Hash the config, the tasks, and the names of all that is stored for the study's graphs."""
    assignments = list(plan.assignments(survey_if_made))
    folders = sorted({assigned.files.records for assigned in assignments})
    tasks = sorted({assigned.task.id for assigned in assignments})
    return fingerprint(plan.study.config, tasks, folders, list(map(file_names, folders)))

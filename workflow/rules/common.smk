# These names are shared with the user's Snakefile, so no rule looks one up once it is defined.

from vc.study.config.plan import INSTANCE_ID
from vc.study.config.study import GRAPHS, SNAP_FILES
from vc.study.locations import TEMPLATES
from vc.study.wiring.jobs import NAME, Jobs
from vc.study.wiring.joining import join_workflow
from vc.support.digests import code_digest, fingerprint

JOBS = Jobs(workflow, checkpoints, config, globals().get("DEFAULT_CONFIG"))
RESULTS = JOBS.study.folder
study_outputs = JOBS.outputs

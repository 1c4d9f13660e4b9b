include: "common.smk"
include: "graphs.smk"
include: "runs.smk"
include: "analysis.smk"


report: "../report/study.rst"


join_workflow(JOBS, rules)

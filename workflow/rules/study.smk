include: "common.smk"
include: "console.smk"
include: "graphs.smk"
include: "runs.smk"
include: "analysis.smk"


report: "../report/study.rst"


onstart:
    honour_forced_rules()
    start_console()
    if is_local():
        # With its limit on the rate of jobs, Snakemake starts one more endless chain of timers for
        # each job that ends. After some hundred jobs they take half a core.
        workflow.scheduler.job_rate_limiter = None


onsuccess:
    say(narration.closing(PLAN))


onerror:
    say(narration.how_to_go_on(log), logger.warning)

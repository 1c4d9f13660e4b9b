include: "common.smk"
include: "graphs.smk"
include: "runs.smk"
include: "analysis.smk"


report: "../report/study.rst"


onstart:
    honour_forced_rules()
    # Snakemake's default scheduler solves an integer program after every job, on a core that a
    # timed job is using. The jobs are all alike, so the greedy one chooses as well.
    workflow.scheduler._job_selector = workflow.scheduler.job_selector_greedy
    if is_local():
        # With its limit on the rate of jobs, Snakemake starts one more endless chain of timers for
        # each job that ends. After some hundred jobs they take half a core.
        workflow.scheduler.job_rate_limiter = None


onsuccess:
    say_what_was_left_out()
    logger.info(f"The report is {RESULTS}/report.html")

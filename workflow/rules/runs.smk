# A batch keeps its runs in records of its own, which outlive it, and makes only those that are
# missing. Its output only says that it is done. The store decides whether that is still true.


rule time_runs:
    input:
        JOBS.batch_lots,
    output:
        f"{RESULTS}/batches/{{batch}}.timed.json",
    log:
        f"{RESULTS}/logs/runs/{{batch}}.log",
    wildcard_constraints:
        batch=NAME,
    priority: JOBS.batch_priority
    threads: JOBS.timed_cores
    resources:
        **JOBS.whole_node(),
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        graphs=JOBS.batch_tasks,
    script:
        "../scripts/measure.py"


rule count_searches:
    """The same runs again with counters on, apart from the timings."""
    input:
        JOBS.batch_lots,
    output:
        f"{RESULTS}/batches/{{batch}}.counted.json",
    log:
        f"{RESULTS}/logs/counts/{{batch}}.log",
    wildcard_constraints:
        batch=NAME,
    priority: JOBS.batch_priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        graphs=JOBS.batch_tasks,
    script:
        "../scripts/measure.py"

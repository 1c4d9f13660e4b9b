# A batch keeps its runs in records of its own, which outlive it, and makes only those that are
# missing. Its output is a receipt, whose name holds a hash of the solvers' code, seeds and limits.


rule time_runs:
    input:
        batch_graphs,
    output:
        f"{RESULTS}/batches/{{batch}}.timed.json",
    log:
        f"{RESULTS}/logs/runs/{{batch}}.log",
    priority: batch_priority
    threads: timed_cores
    resources:
        mem_mb=memory,
        runtime=runtime,
        slurm_extra="--exclusive" if STUDY.exclusive else "",
    params:
        order=batch_order,
    script:
        "../scripts/measure.py"


rule count_searches:
    """The same runs again with counters on, apart from the timings."""
    input:
        batch_graphs,
    output:
        f"{RESULTS}/batches/{{batch}}.counted.json",
    log:
        f"{RESULTS}/logs/counts/{{batch}}.log",
    priority: batch_priority
    threads: one_core
    resources:
        mem_mb=memory,
        runtime=runtime,
    params:
        order=batch_order,
    script:
        "../scripts/measure.py"

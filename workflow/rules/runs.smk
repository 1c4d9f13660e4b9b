rule time_runs:
    """The task's name holds a hash of its solver's code, its seeds and its limits."""
    input:
        f"{GRAPHS}/{{instance}}.npz",
    output:
        f"{RESULTS}/runs/{{instance}}/{{task}}.json",
    log:
        f"{RESULTS}/logs/runs/{{instance}}/{{task}}.log",
    conda:
        ENVIRONMENT
    threads: timed_cores
    resources:
        mem_mb=memory,
        runtime=runtime,
        slurm_extra="--exclusive" if STUDY.exclusive else "",
    params:
        task=task_settings,
    script:
        "../scripts/measure.py"


rule count_searches:
    """The same runs again with counters on, apart from the timings."""
    input:
        f"{GRAPHS}/{{instance}}.npz",
    output:
        f"{RESULTS}/counts/{{instance}}/{{task}}.json",
    log:
        f"{RESULTS}/logs/counts/{{instance}}/{{task}}.log",
    conda:
        ENVIRONMENT
    threads: one_core
    resources:
        mem_mb=memory,
        runtime=runtime,
    params:
        task=task_settings,
    script:
        "../scripts/measure.py"

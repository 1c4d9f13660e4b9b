rule compile_solver:
    """A solver's `build`, if its program is missing or its sources have changed."""
    input:
        JOBS.trigger,
    output:
        f"{RESULTS}/batches/{{build}}.built.json",
    log:
        f"{RESULTS}/logs/build/{{build}}.log",
    priority: JOBS.priority
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        build=JOBS.build,
    script:
        "../scripts/build_solver.py"


# A batch keeps its runs in records of its own, which outlive it, and makes only those that are
# missing. Its output only says that it is done. The store decides whether that is still true.


rule time_runs:
    input:
        JOBS.batch_inputs,
        JOBS.trigger,
    output:
        f"{RESULTS}/batches/{{batch}}.timed.json",
    log:
        f"{RESULTS}/logs/runs/{{batch}}.log",
    wildcard_constraints:
        batch=NAME,
    priority: JOBS.priority
    threads: JOBS.timed_cores
    resources:
        **JOBS.whole_node(),
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        graphs=JOBS.batch_tasks,
        builds=JOBS.batch_builds,
    script:
        "../scripts/measure.py"


rule count_searches:
    """The same runs again with counters on, apart from the timings."""
    input:
        JOBS.batch_inputs,
        JOBS.trigger,
    output:
        f"{RESULTS}/batches/{{batch}}.counted.json",
    log:
        f"{RESULTS}/logs/counts/{{batch}}.log",
    wildcard_constraints:
        batch=NAME,
    priority: JOBS.priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        graphs=JOBS.batch_tasks,
        builds=JOBS.batch_builds,
    script:
        "../scripts/measure.py"

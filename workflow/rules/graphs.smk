rule download:
    input:
        JOBS.trigger,
    output:
        update(f"{SNAP_FILES}/{{file}}"),
    log:
        "data/logs/download/{file}.log",
    priority: JOBS.priority
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    script:
        "../scripts/download.py"


# Each job of the next four rules has a lot of graphs, and its wildcard is the lot's name. It writes
# to data/graphs/, but only what is missing or out of date there. Its output says that it is done.


rule generate:
    """Graphs of our families or the user's, with their κ."""
    input:
        JOBS.trigger,
    output:
        f"{RESULTS}/batches/{{generated}}.generated.json",
    log:
        f"{RESULTS}/logs/generate/{{generated}}.log",
    priority: JOBS.priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        lot=JOBS.lot,
        stored=JOBS.stored_graphs,
    script:
        "../scripts/make_lot.py"


rule import_graph:
    """The graphs of SNAP's files or the user's, with their κ."""
    input:
        JOBS.downloaded_files,
        JOBS.trigger,
    output:
        f"{RESULTS}/batches/{{imported}}.imported.json",
    log:
        f"{RESULTS}/logs/import/{{imported}}.log",
    priority: JOBS.priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        lot=JOBS.lot,
        stored=JOBS.stored_graphs,
    script:
        "../scripts/make_lot.py"


rule derive_graph:
    """A k-core's largest component, a shuffled copy, or each edge as two arcs, with its κ."""
    input:
        JOBS.source_lots,
        JOBS.trigger,
    output:
        f"{RESULTS}/batches/{{derived}}.derived.json",
    log:
        f"{RESULTS}/logs/derive/{{derived}}.log",
    priority: JOBS.priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        lot=JOBS.lot,
        stored=JOBS.stored_graphs,
    script:
        "../scripts/make_lot.py"


checkpoint survey_cores:
    """The list of a graph's k-cores, for `cores: all`."""
    input:
        JOBS.source_lots,
        JOBS.trigger,
    output:
        f"{RESULTS}/batches/{{surveyed}}.surveyed.json",
    log:
        f"{RESULTS}/logs/survey/{{surveyed}}.log",
    priority: JOBS.priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        lot=JOBS.lot,
        stored=JOBS.stored_graphs,
    script:
        "../scripts/make_lot.py"


rule stored_graph_file:
    """Lets a file in data/graphs/ be a target, or the input of a user's rule."""
    input:
        JOBS.lot_behind_file,
    output:
        update(f"{GRAPHS}/{{instance}}.{{ending}}"),
    log:
        "data/logs/{instance}.{ending}.log",
    wildcard_constraints:
        instance=INSTANCE_ID,
        ending=r"npz|(facts|origin|cores)\.json",
    localrule: True
    shell:
        "test -e {output:q} 2>{log:q}"

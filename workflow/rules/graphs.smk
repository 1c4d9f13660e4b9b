rule download:
    output:
        f"{SNAP_FILES}/{{file}}",
    log:
        "data/logs/download/{file}.log",
    priority: JOBS.download_priority
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    script:
        "../scripts/download.py"


rule generate:
    output:
        f"{GRAPHS}/{{recipe}}.npz",
    log:
        "data/logs/generate/{recipe}.log",
    wildcard_constraints:
        recipe=JOBS.unless_kept(".npz", r"(?!snap-|file-)[^./]+"),
    priority: JOBS.graph_priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        recipe=JOBS.recipe,
        code=JOBS.generator_code,
    script:
        "../scripts/generate.py"


rule import_graph:
    input:
        JOBS.downloaded_file,
    output:
        graph=f"{GRAPHS}/{{recipe}}.npz",
        origin=f"{GRAPHS}/{{recipe}}.origin.json",
    log:
        "data/logs/import/{recipe}.log",
    wildcard_constraints:
        recipe=JOBS.unless_kept((".npz", ".origin.json"), r"(snap|file)-[^./]+"),
    priority: JOBS.graph_priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        recipe=JOBS.recipe,
        code=code_digest("vc.study.graphs.importing"),
    script:
        "../scripts/import_graph.py"


rule derive_graph:
    """A k-core's largest component, a shuffled copy, or each edge as two arcs."""
    input:
        f"{GRAPHS}/{{recipe}}.npz",
    output:
        f"{GRAPHS}/{{recipe}}.{{steps}}.npz",
    log:
        "data/logs/derive/{recipe}.{steps}.log",
    wildcard_constraints:
        recipe=JOBS.unless_kept(".npz"),
    priority: JOBS.graph_priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        code=code_digest("vc.study.graphs.deriving"),
    script:
        "../scripts/derive_graph.py"


checkpoint survey_cores:
    input:
        f"{GRAPHS}/{{recipe}}.npz",
    output:
        f"{GRAPHS}/{{recipe}}.cores.json",
    log:
        "data/logs/survey/{recipe}.log",
    wildcard_constraints:
        recipe=JOBS.unless_kept(".cores.json"),
    priority: JOBS.graph_priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        code=JOBS.facts_code,
    script:
        "../scripts/survey_cores.py"


rule true_connectivity:
    input:
        f"{GRAPHS}/{{instance}}.npz",
    output:
        f"{GRAPHS}/{{instance}}.facts.json",
    log:
        "data/logs/facts/{instance}.log",
    wildcard_constraints:
        instance=JOBS.unless_kept(".facts.json", NAME_WITH_STEPS),
    priority: JOBS.graph_priority
    threads: JOBS.one_core
    resources:
        mem_mb=JOBS.memory,
        runtime=JOBS.runtime,
    params:
        code=JOBS.facts_code,
    script:
        "../scripts/true_connectivity.py"

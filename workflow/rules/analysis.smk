# Snakemake deletes no output that is marked by `update`. So a file keeps its permissions, and a job
# can read the one that it replaces.


rule collect_runs:
    input:
        JOBS.measurements,
        JOBS.trigger,
    output:
        runs=report(update(f"{RESULTS}/runs.csv"), category="Runs"),
        counters=update(f"{RESULTS}/counters.csv"),
        inputs=update(f"{RESULTS}/inputs.json"),
        config=update(f"{RESULTS}/config.yaml"),
    log:
        f"{RESULTS}/logs/collect.log",
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        # The job reads none of these. A change to one has Snakemake run it again.
        omitted=JOBS.omitted_sources,
        config=fingerprint(JOBS.study.config),
        code=code_digest("vc.study.analysis.collect"),
    script:
        "../scripts/collect_runs.py"


# The other rules read only the results folder, and do in parts what `vc report` does.


rule tables:
    input:
        rules.collect_runs.output,
        JOBS.trigger,
    output:
        folder=report(
            update(directory(f"{RESULTS}/tables")), patterns=["{table}.csv"], category="Tables"
        ),
        findings=update(f"{RESULTS}/findings.json"),
    log:
        f"{RESULTS}/logs/tables.log",
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        folder=JOBS.results_folder,
        code=code_digest("vc.study.report.findings"),
    script:
        "../scripts/tables.py"


rule figure:
    input:
        rules.collect_runs.output,
        JOBS.trigger,
    output:
        png=report(update(f"{RESULTS}/figures/{{figure}}.png"), category="Figures"),
        pdf=update(f"{RESULTS}/figures/{{figure}}.pdf"),
        csv=update(f"{RESULTS}/figures/{{figure}}.csv"),
    log:
        f"{RESULTS}/logs/figures/{{figure}}.log",
    wildcard_constraints:
        figure=JOBS.figure_pattern(),
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        folder=JOBS.results_folder,
        code=code_digest("vc.study.report.figures.figure_files"),
    script:
        "../scripts/figure.py"


rule html_report:
    input:
        rules.collect_runs.output,
        JOBS.trigger,
        figures=expand(rules.figure.output, figure=JOBS.figures),
        findings=rules.tables.output.findings,
    output:
        report(update(f"{RESULTS}/report.html"), category="Report"),
    log:
        f"{RESULTS}/logs/report.log",
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        folder=JOBS.results_folder,
        code=code_digest("vc.study.report.page", files=TEMPLATES),
    script:
        "../scripts/html_report.py"

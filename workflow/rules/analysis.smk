rule collect_runs:
    input:
        JOBS.measurements,
    output:
        runs=report(f"{RESULTS}/runs.csv", category="Runs"),
        counters=f"{RESULTS}/counters.csv",
        inputs=f"{RESULTS}/inputs.json",
    log:
        f"{RESULTS}/logs/collect.log",
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        omitted=JOBS.plan.omitted,
        config=fingerprint(JOBS.study.config),
        code=code_digest("vc.study.analysis.collect"),
    script:
        "../scripts/collect_runs.py"


rule tables:
    input:
        runs=rules.collect_runs.output.runs,
        counters=rules.collect_runs.output.counters,
    output:
        folder=report(directory(f"{RESULTS}/tables"), patterns=["{table}.csv"], category="Tables"),
        findings=f"{RESULTS}/findings.json",
    log:
        f"{RESULTS}/logs/tables.log",
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        code=code_digest("vc.study.analysis.findings"),
    script:
        "../scripts/tables.py"


rule figure:
    input:
        runs=rules.collect_runs.output.runs,
        counters=rules.collect_runs.output.counters,
    output:
        png=report(f"{RESULTS}/figures/{{figure}}.png", category="Figures"),
        pdf=f"{RESULTS}/figures/{{figure}}.pdf",
        csv=f"{RESULTS}/figures/{{figure}}.csv",
    log:
        f"{RESULTS}/logs/figures/{{figure}}.log",
    wildcard_constraints:
        figure=JOBS.figure_pattern(),
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        settings=JOBS.figure_settings,
        solvers=JOBS.study.solver_names,
        code=code_digest("vc.study.report.figures.drawing"),
    script:
        "../scripts/figure.py"


rule html_report:
    input:
        figures=expand(rules.figure.output, figure=JOBS.figures),
        runs=rules.collect_runs.output.runs,
        findings=rules.tables.output.findings,
        inputs=rules.collect_runs.output.inputs,
    output:
        report(f"{RESULTS}/report.html", category="Report"),
    log:
        f"{RESULTS}/logs/report.log",
    localrule: True
    threads: JOBS.one_core
    resources:
        local_jobs=1,
    params:
        code=code_digest("vc.study.report.page", files=[str(TEMPLATE)]),
    script:
        "../scripts/html_report.py"

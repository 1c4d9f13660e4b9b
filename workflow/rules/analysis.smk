rule collect_runs:
    input:
        measurements,
    output:
        runs=report(f"{RESULTS}/runs.csv", category="Runs"),
        counters=f"{RESULTS}/counters.csv",
        inputs=f"{RESULTS}/inputs.json",
    log:
        f"{RESULTS}/logs/collect.log",
    localrule: True
    threads: one_core
    params:
        omitted=PLAN.omitted,
        config=fingerprint(STUDY.config),
        code=source_digest("vc.study.analysis.collect"),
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
    threads: one_core
    params:
        code=source_digest("vc.study.analysis.findings"),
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
    localrule: True
    threads: one_core
    params:
        settings=figure_settings,
        solvers=STUDY.solver_names,
        code=source_digest(*(f"vc.study.report.figures.{kind.module}" for kind in FIGURES.values())),
    script:
        "../scripts/figure.py"


rule html_report:
    input:
        figures=expand(rules.figure.output, figure=[*PLAN.plots, OVERVIEW]),
        runs=rules.collect_runs.output.runs,
        findings=rules.tables.output.findings,
        inputs=rules.collect_runs.output.inputs,
    output:
        report(f"{RESULTS}/report.html", category="Report"),
    log:
        f"{RESULTS}/logs/report.log",
    localrule: True
    threads: one_core
    params:
        code=source_digest("vc.study.report.page"),
        template=sha256(TEMPLATE),
    script:
        "../scripts/html_report.py"

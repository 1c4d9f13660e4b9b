include: "common.smk"
include: "graphs.smk"
include: "runs.smk"
include: "analysis.smk"


report: "../report/study.rst"


onsuccess:
    say_what_was_left_out()
    logger.info(f"The report is {RESULTS}/report.html")

# Used unless --configfile names another, which then inherits nothing from this one.
DEFAULT_CONFIG = "config/config.yaml"


include: "workflow/rules/study.smk"


rule all:
    default_target: True
    input:
        study_outputs,

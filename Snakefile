# A config given with --configfile stands alone: it inherits nothing from the default one.
if not workflow.overwrite_configfiles:

    configfile: "config/config.yaml"


include: "workflow/rules/study.smk"


rule all:
    default_target: True
    input:
        study_outputs,

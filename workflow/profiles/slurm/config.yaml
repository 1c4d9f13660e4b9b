# snakemake --profile workflow/profiles/slurm
# The rules declare their own memory and run time. To name a partition or an account, add:
#   --default-resources slurm_partition=NAME slurm_account=NAME
executor: slurm
jobs: 100
local-cores: 2
latency-wait: 60
keep-going: true

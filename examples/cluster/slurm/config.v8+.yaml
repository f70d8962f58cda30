# For Snakemake 8 and later, which reads this file in place of config.yaml. It needs the package
# snakemake-executor-plugin-cluster-generic. Add your site's --partition, --account and --time to sbatch.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  mkdir -p logs && sbatch --parsable --job-name={rule} --cpus-per-task={threads}
  --mem={resources.mem_mb} --output=logs/slurm-%j.log
cluster-generic-status-cmd: job_status.sh
cluster-generic-cancel-cmd: scancel
jobs: 64
retries: 2
rerun-incomplete: true
keep-going: true
latency-wait: 60

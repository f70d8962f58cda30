# For Snakemake 7. Add your site's --partition, --account and --time to sbatch.
cluster: >-
  mkdir -p logs && sbatch --parsable --job-name={rule} --cpus-per-task={threads}
  --mem={resources.mem_mb} --output=logs/slurm-%j.log
cluster-status: job_status.sh
cluster-cancel: scancel
jobs: 64
restart-times: 2
rerun-incomplete: true
keep-going: true
latency-wait: 60

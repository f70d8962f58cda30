#!/usr/bin/env bash
# Tells Snakemake how a job is doing. A job that is killed cannot tell it.
job=${1%%;*}
state=$(squeue --noheader --states=all --format=%T --jobs="$job" 2>/dev/null)
# The queue forgets a job some minutes after its end.
[ -n "$state" ] || state=$(sacct --noheader --allocations --parsable2 --format=State --jobs="$job")
case $state in
COMPLETED) echo success ;;
PENDING | CONFIGURING | RUNNING | COMPLETING | SUSPENDED | REQUEUE* | RESIZING | STAGE_OUT) echo running ;;
*) echo failed ;;
esac

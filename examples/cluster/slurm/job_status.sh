#!/usr/bin/env bash
# Tells Snakemake how a job is doing. A job that is killed cannot tell it. Snakemake submits a failed
# job again, so only one that has surely ended is reported as failed.
job=${1%%;*}
answer=$(squeue --noheader --states=all --format=%T --jobs="$job" 2>&1)
state=$(grep -x -m 1 '[A-Z_]\+' <<<"$answer")
# The queue forgets a job some minutes after its end.
if [ -z "$state" ]; then
    answer+=$'\n'$(sacct --noheader --allocations --parsable2 --format=State --jobs="$job" 2>&1)
    state=$(grep -o -m 1 '^[A-Z_]\{4,\}' <<<"$answer")
fi
case $state in
COMPLETED) echo success ;;
BOOT_FAIL | CANCELLED | DEADLINE | FAILED | NODE_FAIL | OUT_OF_MEMORY | PREEMPTED | TIMEOUT) echo failed ;;
*)
    # A site that keeps no accounts will never say more of a job that its queue has forgotten.
    if [[ $answer == *"Invalid job id"*"accounting storage is disabled"* ]]; then
        echo failed
    else
        echo running
    fi
    ;;
esac

#!/usr/bin/env bash
# Runs a command while a Slurm of one node is up. Needs root. The daemons listen in a network
# namespace of their own, and have their own key and files, so they meet no other Slurm.
set -euo pipefail
if [ "${1:-}" != --inside ]; then exec unshare --net "$0" --inside "$@"; fi
shift

# With only 127.0.0.1, the C library holds that there is no network to look up names for.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

state=$(mktemp -d)
daemons=()
trap 'kill "${daemons[@]}"; wait; rm -rf "$state"' EXIT
chmod 755 "$state"
host=$(hostname -s)
export SLURM_CONF=$state/slurm.conf
cat >"$SLURM_CONF" <<END
ClusterName=private
SlurmctldHost=$host(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$state/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MailProg=/bin/true
StateSaveLocation=$state
SlurmdSpoolDir=$state/spool
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=4000
PartitionName=all Nodes=$host Default=YES State=UP
END

start() {
    "$@" >>"$state/daemons.log" 2>&1 &
    daemons+=($!)
}

wait_until() {
    for _ in $(seq 300); do
        if "$@"; then return; fi
        sleep 0.1
    done
    cat "$state/daemons.log" >&2
    echo "Slurm did not start." >&2
    exit 1
}

node_is_idle() { [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]; }

mungekey --create --keyfile="$state/munge.key"
start munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
    --pid-file="$state/munged.pid" --seed-file="$state/munged.seed"
wait_until test -S "$state/munge.socket"
start slurmctld -D
start slurmd -D
wait_until node_is_idle
"$@"

# shellcheck shell=bash disable=SC2154
# The end of every batch script. script.cpp sets the variables, and leaves out this comment.

# Each job queues its follow-up before it starts work, so that the chain outlives a sudden end,
# and withdraws it if there is no reason to go on.
link=${1:-1} previous=${2:-} follow_up='' launched='' terminated=''

say() { printf 'kinksweep: %s\n' "$*"; }

# state_of JOB: while a job is being ended, SLURM shows only COMPLETING and some clues.
state_of() {
  local clues
  clues=$(squeue -h -t all -j "$1" -O State,Reason,PreemptTime 2>/dev/null)
  [[ -n $clues ]] || clues=$(sacct -n -X -P -j "$1" -o State 2>/dev/null)
  case $clues in
    CANCELLED*) echo CANCELLED ;;
    *NodeDown*) echo NODE_FAIL ;;
    *TimeLimit*) echo TIMEOUT ;;
    *[0-9]:[0-9]*) echo PREEMPTED ;;
    COMPLETING*) echo CANCELLED ;;
    *) echo "${clues%% *}" ;;
  esac
}

status_json() { "$kinksweep" status "$archive" --json 2>/dev/null | tr -d ' \n'; }

# record_of JOB: what the archive says of that job's run, if it got that far.
record_of() { status_json | grep -ao "\"slurm_job_id\":\"$1\"[^}]*" | tail -n 1; }

# ends_chain JOB: succeeds, and says why, if no job should follow this one.
ends_chain() {
  local state record
  state=$(state_of "$1") record=$(record_of "$1")
  if [[ $record == *'"ending":"finished"'* ]]; then
    say "job $1 finished the work"
  elif [[ $state == CANCELLED ]]; then
    say "job $1 was cancelled, which ends the chain; submit again to go on"
  elif [[ $record == *'"points":'[1-9]* || $state == NODE_FAIL || $state == PREEMPTED ]]; then
    return 1
  else
    say "job $1 finished no point, which ends the chain; mend any error above or allow more" \
      "time, and submit again"
  fi
}

queue_follow_up() {
  if follow_up=$(sbatch --parsable --kill-on-invalid-dep=yes \
    --dependency="afternotok:$SLURM_JOB_ID" "$0" "$((link + 1))" "$SLURM_JOB_ID"); then
    follow_up=${follow_up%%;*}
    # Were SLURM to requeue this job as well, the chain would fork.
    scontrol update JobId="$SLURM_JOB_ID" Requeue=0
  else
    say "sbatch refused a follow-up job; if this one does not finish, submit again"
  fi
}

# Sets the time at which the run stops by its own clock, unless the job has no limit.
set_walltime() {
  local left pattern='^(([0-9]+)-)?(([0-9]+):)?([0-9]+):([0-9]+)$'
  [[ $(squeue -h -j "$SLURM_JOB_ID" -o %L) =~ $pattern ]] || return
  left=$((10#0${BASH_REMATCH[2]} * 24 + 10#0${BASH_REMATCH[4]}))
  left=$(((left * 60 + 10#${BASH_REMATCH[5]}) * 60 + 10#${BASH_REMATCH[6]}))
  arguments+=("--walltime=$((left > 2 * margin ? left - margin : left / 2 + 1))s")
}

# has_run RECORD: whether this job has a record, and another than it had before it was requeued.
has_run() {
  local record
  record=$(record_of "$SLURM_JOB_ID")
  [[ -n $record && $record != "$1" ]]
}

# A launcher waits for a lost node long after the run, and mpirun can deadlock after a rank has died
# in MPI_Init. Either then heeds only KILL.
watch_launcher() {
  local idle_seconds=0 late_seconds=0
  while sleep 5 && ps -p "$launched" >/dev/null; do
    idle_seconds=$((idle_seconds + 5))
    if [[ ${launcher[0]} != mpirun || $(ps -o state= --ppid "$launched") == *[RSDTt]* ]]; then
      idle_seconds=0
    fi
    # Rank 0 removes the lock after its summary.
    if [[ ! -e $archive.lock ]] && { ((late_seconds > 0)) || has_run "$1"; }; then
      late_seconds=$((late_seconds + 5))
    else
      late_seconds=0
    fi
    if ((idle_seconds >= 60)); then
      say "mpirun has had no ranks for a minute, and is killed"
      kill -KILL "$launched"
    elif ((late_seconds >= 40)); then
      say "${launcher[0]} has outlived the run, as it does when a node is lost, and is killed"
      kill -KILL "$launched"
    fi
  done
}

# Only a shell that waits for a background process can pass a signal on at once.
launch() {
  local earlier_record=''
  [[ -z ${SLURM_RESTART_COUNT:-} ]] || earlier_record=$(record_of "$SLURM_JOB_ID")
  "${launcher[@]}" "$kinksweep" "${arguments[@]}" &
  launched=$!
  watch_launcher "$earlier_record" &
  while kill -0 "$launched" 2>/dev/null; do wait "$launched"; done
  wait "$launched"
}

trap 'say "SLURM warns that the job is near its end"; kill -USR1 "$launched" 2>/dev/null' USR1
trap 'terminated=yes' TERM

if [[ -n $previous ]] && ends_chain "$previous"; then exit 0; fi
say "job $SLURM_JOB_ID, number $link of at most $max_jobs, starts on $SLURM_JOB_NODELIST at $(date)"
if ((link < max_jobs)); then queue_follow_up; fi
set_walltime
[[ -z $terminated ]] && { [[ -z $job ]] || write_job >"$job"; } && launch
code=$?
# A late signal must not end a command below, whose silence would read as an answer.
trap '' TERM USR1
[[ -z $job ]] || rm -f "$job"

# srun returns 137 when it has had to kill a frozen rank, and 0 also when it has lost a node.
record=$(record_of "$SLURM_JOB_ID")
if [[ $record == *'"ending":"finished"'* ]]; then
  if [[ $(status_json) == *'"failures":{}'* ]]; then code=0; else code=3; fi
elif ((code == 0)); then
  [[ ${record:-$(state_of "$SLURM_JOB_ID")} =~ \"(open|stopped|error)\"|NODE_FAIL ]] && code=75
fi

# 0 and 3 mean finished, and 2 means bad input.
if [[ $code == [023] ]] || ends_chain "$SLURM_JOB_ID"; then
  [[ -z $follow_up ]] || scancel "$follow_up"
elif [[ -n $follow_up ]]; then
  say "job $SLURM_JOB_ID ends with code $code; job $follow_up goes on"
elif ((link >= max_jobs)); then
  say "the chain has reached max_jobs = $max_jobs; submit again to go on"
fi
[[ ! -e $archive ]] || "$kinksweep" status "$archive"
exit "$code"

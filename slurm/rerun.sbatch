#!/bin/bash
# One job that computes chosen points again, to copy and edit. If it ends with code 75, submit it
# again with the same arguments.
#
#   sbatch slurm/rerun.sbatch ARCHIVE (--failed | --undecided | --point ID...) [--set KEY=VALUE]...
#
#SBATCH --job-name=kinksweep-rerun
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=8
#SBATCH --time=01:00:00
#SBATCH --output=kinksweep-%j.log
# The run stops cleanly on this warning, a minute or two before the limit.
#SBATCH --signal=B:USR1@60
set -eu

# srun would obey the binding and the memory of the shell that submitted this job.
unset "${!SLURM_CPU_BIND@}" "${!SLURM_MEM_BIND@}" "${!SLURM_MEM_PER_@}"

# module load gcc openmpi hdf5 boost

# With exec, the warning reaches srun, which passes it on to the ranks.
exec srun --mpi=pmix --kill-on-bad-exit=1 --cpus-per-task="$SLURM_CPUS_PER_TASK" \
  "${KINKSWEEP:-kinksweep}" rerun "$@"

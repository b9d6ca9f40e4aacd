"""The command and the environment of a run, which is an MPI job of its own wherever Python runs."""

import os
import re
import shlex
import shutil
from collections.abc import Sequence
from numbers import Integral
from os import PathLike
from pathlib import Path

from kinksweep.errors import InputError, KinksweepError

Words = str | PathLike[str] | Sequence[str]

# As in a site profile. Left to itself, mpirun binds each of one or two ranks to a single core.
USUAL_FLAGS = {"mpirun": ["--bind-to", "none"], "srun": ["--mpi=pmix"]}

# Any of these says that a launcher has started this Python.
RANKS = ("OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "SLURM_STEP_ID")
SIZES = ("OMPI_COMM_WORLD_SIZE", "PMI_SIZE")
# That of the shell which salloc starts on a node. It holds no CPUs.
INTERACTIVE_STEP = "4294967290"
# With these, the program would join that launch. The user's own settings of MPI are not among them.
OF_A_LAUNCH = re.compile(
    r"OMPI_(?!MCA_|ALLOW_RUN_AS_ROOT)|PMIX_(?!MCA_)|PMI_|PRTE_LAUNCHED|MPI_LOCAL|HYDRA_"
    r"|OMPI_MCA_(ess|orte_(?!tmpdir_base)|pmix$|plm$|rmaps_|hwloc_base_|mpi_oversubscribe"
    r"|initial_wdir|shmem_RUNTIME)|SLURM_(STEP|PMI|PTY|CPU_BIND)"
)


def words_of(given: Words) -> list[str]:
    """A text is split as a shell would split it."""
    if isinstance(given, PathLike):
        return [os.fspath(given)]
    try:
        return shlex.split(given) if isinstance(given, str) else list(map(str, given))
    except ValueError as error:
        raise InputError(f"{given!r} cannot be split into words: {error}; give a list") from error


def launcher_words(ranks: int | None, launcher: Words | None, flags: Words | None) -> list[str]:
    """Empty if the program is to run alone."""
    if ranks is not None and (
        isinstance(ranks, bool) or not isinstance(ranks, Integral) or ranks < 1
    ):
        raise InputError(f"ranks={ranks!r}: give a whole number, 1 or more")
    if ranks is None and launcher is None:
        if flags is not None:
            raise InputError("launcher_flags have no launcher to go to; give ranks or a launcher")
        return []
    name, *own_flags = words_of("mpirun" if launcher is None else launcher) or [""]
    if (found := shutil.which(name)) is None:
        raise KinksweepError(
            f"the launcher {name!r} is not on the PATH; name another, or use threads alone"
        )
    if flags is not None:
        own_flags += words_of(flags)
    elif not own_flags:
        own_flags = USUAL_FLAGS.get(Path(name).name, [])
    return [found, *own_flags, *([] if ranks is None else ["-n", str(ranks)])]


def must_stay_on_this_node() -> bool:
    """To reach other nodes mpirun calls srun, which would wait for the CPUs that our step holds."""
    in_step = os.environ.get("SLURM_STEP_ID", INTERACTIVE_STEP) != INTERACTIVE_STEP
    return in_step or any(os.environ.get(name, "1") != "1" for name in SIZES)


def own_environment(ranks: int | None, launcher: Words | None) -> dict[str, str]:
    environment = dict(os.environ)
    if any(name in environment for name in RANKS):
        environment = {k: text for k, text in environment.items() if not OF_A_LAUNCH.match(k)}
    if ranks is None:
        return environment
    # Open MPI counts a slot for each of SLURM's tasks, however many CPUs that has. The ranks share
    # those CPUs, so none may take them all for its threads.
    environment.setdefault("OMPI_MCA_rmaps_base_oversubscribe", "1")
    environment.setdefault("PRTE_MCA_rmaps_default_mapping_policy", ":oversubscribe")
    if launcher is None and ranks > int(environment.get("SLURM_NTASKS", 1)):
        environment.pop("SLURM_CPUS_PER_TASK", None)
    if launcher is None and must_stay_on_this_node():
        environment |= {
            f"{mpi}_MCA_{part}": "^slurm" for mpi in ("OMPI", "PRTE") for part in ("ras", "plm")
        }
    return environment

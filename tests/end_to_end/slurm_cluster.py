"""A real SLURM of two nodes, in network and process namespaces of its own.

Like most clusters, it binds tasks to CPUs and limits their memory. Its daemons and jobs see only
loopback. They all descend from the first process of the namespace, so ending that one process ends
them all, and nothing else.
"""

import contextlib
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

CPUS = 32
PATH = os.pathsep.join([os.environ["PATH"], "/usr/sbin", "/sbin"])
PROGRAMS = ["munged", "slurmctld", "slurmd", "sbatch", "ip", "unshare", "nsenter"]
UNSHARE = ["unshare", "--net", "--pid", "--mount-proc", "--fork", "--kill-child"]

CONFIG = """\
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthInfo=socket={folder}/munge.sock
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool-%n
SlurmctldPidFile={folder}/controller.pid
SlurmdPidFile={folder}/%n.pid
TmpFS={folder}/tmp-%n
ProctrackType=proctrack/linuxproc
TaskPlugin=task/affinity
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
DefMemPerCPU=2000
JobAcctGatherType=jobacct_gather/linux
JobAcctGatherParams=OverMemoryKill
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
MessageTimeout=60
KillWait=15
MinJobAge=3600
PreemptType=preempt/partition_prio
PreemptMode=CANCEL
MailProg=/bin/true
NodeName=n1 NodeHostname={host} NodeAddr=127.0.0.1 Port=26821 CPUs={cpus} RealMemory=64000
NodeName=n2 NodeHostname={host} NodeAddr=127.0.0.1 Port=26822 CPUs={cpus} RealMemory=64000
PartitionName=normal Nodes=ALL Default=YES PriorityTier=1
PartitionName=urgent Nodes=ALL PriorityTier=2
"""

# It waits on its standard input, so the cluster also ends if the tests are killed.
FIRST_PROCESS = """\
set -e
ip link set lo up
ip address add 127.0.0.2/8 dev lo
munged --foreground --force --socket="$PWD/munge.sock" --key-file="$PWD/munge.key" \
  --pid-file="$PWD/munge.pid" --seed-file="$PWD/munge.seed" &
until [ -S munge.sock ]; do kill -0 $!; sleep 0.05; done
slurmctld -D &
nice slurmd -D -N n1 &
nice slurmd -D -N n2 &
touch started
read -r
"""


def obstacle():
    """Why the cluster cannot run here, or None."""
    missing = [name for name in PROGRAMS if not shutil.which(name, path=PATH)]
    if missing:
        return f"{', '.join(missing)} not found; scripts/test --slurm installs them"
    if os.geteuid() != 0:
        return "slurmd needs root"
    probe = subprocess.run([*UNSHARE, "true"], capture_output=True, text=True, check=False)
    return probe.stderr.strip() if probe.returncode != 0 else None


def wait_until(condition, what, seconds=300):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s for {what}"
        time.sleep(0.1)
    return value


def send(number, pids):
    assert pids, "the job has no such process"
    for pid in pids:
        with contextlib.suppress(ProcessLookupError):
            os.kill(pid, number)


class Cluster:
    def __init__(self):
        # The paths of sockets must be short.
        self.folder = Path(tempfile.mkdtemp(prefix="slurm-"))
        for name in ["state", "spool-n1", "spool-n2", "tmp-n1", "tmp-n2", "mpi"]:
            (self.folder / name).mkdir()
        (self.folder / "munge.key").touch(0o600)
        (self.folder / "munge.key").write_bytes(os.urandom(128))
        host = socket.gethostname().split(".")[0]
        (self.folder / "slurm.conf").write_text(
            CONFIG.format(host=host, folder=self.folder, cpus=CPUS)
        )
        outside = ("SLURM_", "SBATCH_", "SRUN_", "SQUEUE_", "SCANCEL_")
        self.env = {
            key: text for key, text in os.environ.items() if not key.startswith(outside)
        } | {
            "PATH": PATH,
            "SLURM_CONF": str(self.folder / "slurm.conf"),
            "OMPI_ALLOW_RUN_AS_ROOT": "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
            # The two nodes share a host, so shared memory would confuse their ranks.
            "OMPI_MCA_pml": "ob1",
            "OMPI_MCA_btl": "self,tcp",
            "OMPI_MCA_btl_tcp_if_include": "lo",
            "OMPI_MCA_oob_tcp_if_include": "lo",
            "OMPI_MCA_orte_tmpdir_base": str(self.folder / "mpi"),
        }
        with (self.folder / "daemons.log").open("w") as log:
            self.process = subprocess.Popen(
                [*UNSHARE, "bash", "-c", FIRST_PROCESS],
                cwd=self.folder,
                env=self.env,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
            )
        self.inside = ["nsenter", f"--net=/proc/{self.process.pid}/ns/net"]

    def __enter__(self):
        try:
            wait_until((self.folder / "started").exists, "the daemons", 30)
            wait_until(
                lambda: self("sinfo", "-h", "-p", "normal", "-o", "%D %t") == "2 idle", "nodes", 60
            )
        except AssertionError as error:
            log = (self.folder / "daemons.log").read_text()
            self.__exit__()
            raise AssertionError(log) from error
        return self

    def __exit__(self, *_):
        self.process.stdin.close()
        try:
            self.process.wait(30)
        finally:
            self.process.kill()
            shutil.rmtree(self.folder)

    def run(self, *command, cwd=None, env=None):
        return subprocess.run(
            [*self.inside, *map(str, command)],
            cwd=cwd or self.folder,
            env=self.env | (env or {}),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )

    def __call__(self, *command, **options):
        """The output of a command that must succeed."""
        result = self.run(*command, **options)
        assert result.returncode == 0, result.stderr
        return result.stdout.strip()

    def states(self, name):
        """The state of each job with this name, by id, oldest first."""
        lines = self("squeue", "-h", "-t", "all", "-S", "i", "-n", name, "-o", "%i %T")
        return dict(line.split() for line in lines.splitlines())

    def processes(self, job):
        """The environment of each process of the job, by process id."""
        ours = os.readlink(f"/proc/{self.process.pid}/ns/net")
        found = {}
        for folder in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                if os.readlink(folder / "ns/net") == ours:
                    entries = (folder / "environ").read_text(errors="replace").split("\0")
                    found[int(folder.name)] = dict(entry.partition("=")[::2] for entry in entries)
        return {pid: env for pid, env in found.items() if env.get("SLURM_JOB_ID") == job}

    def ranks(self, job):
        """The rank of each MPI process of the job, by process id."""
        return {
            pid: int(env["PMIX_RANK"])
            for pid, env in self.processes(job).items()
            if "PMIX_RANK" in env
        }

    def signal_ranks(self, job, number, rank=None):
        send(number, [pid for pid, its in self.ranks(job).items() if rank in (None, its)])

    def on_node(self, node):
        """Its slurmd, and the daemons and tasks of its steps."""
        ours = os.readlink(f"/proc/{self.process.pid}/ns/net")
        found = []
        for folder in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                if os.readlink(folder / "ns/net") != ours:
                    continue
                words = (folder / "cmdline").read_text().split("\0")
                entries = (folder / "environ").read_text(errors="replace").split("\0")
                if f"SLURMD_NODENAME={node}" in entries or words[:4] == [
                    "slurmd",
                    "-D",
                    "-N",
                    node,
                ]:
                    parent = (folder / "stat").read_text().rpartition(")")[2].split()[1]
                    is_step = Path(f"/proc/{parent}/comm").read_text() == "slurmstepd\n"
                    found += [int(folder.name), *[int(parent)] * is_step]
        return found

    def kill_script_and_ranks(self, job):
        """Leaves the job no chance to tidy up, as a crash of its node would."""
        processes = self.processes(job)
        send(signal.SIGSTOP, processes)
        send(signal.SIGKILL, processes)

    def wait_for_signal(self, job, number):
        """Until the signal has reached every frozen rank."""

        def is_pending(pid):
            mask = re.search(r"ShdPnd:\s(\w+)", Path(f"/proc/{pid}/status").read_text())[1]
            return int(mask, 16) >> (number - 1) & 1

        wait_until(lambda: all(map(is_pending, self.ranks(job))), "the signal to reach the ranks")

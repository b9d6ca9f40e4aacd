"""Two hosts for mpirun: network namespaces of our own, with one cable between them.

They share the file system, as the nodes of a cluster do, and reach nothing but each other.
"""

import contextlib
import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from conftest import has_open_mpi

PATH = os.pathsep.join([os.environ["PATH"], "/usr/sbin", "/sbin"])
# These are reserved for examples.
ADDRESSES = ("198.51.100.1", "198.51.100.2")
UNSHARE = ["unshare", "--net", "--uts"]

# Like ssh, it stays on the first host, and shares neither its environment, its session nor its
# descriptors with what it starts.
AGENT = """\
#!/bin/sh
shift
{enter} setsid env -i PATH="$PATH" HOME="$HOME" TMPDIR="{folder}" ASAN_OPTIONS="$ASAN_OPTIONS" \\
  LSAN_OPTIONS="$LSAN_OPTIONS" sh -c "$*" >>"{folder}/second.log" 2>&1 &
wait $!
"""


class Host:
    def __init__(self, name):
        # It waits on its standard input, so it also ends if the tests are killed.
        script = f"hostname {name} && ip link set lo up && echo up && read -r _"
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        self.holder = subprocess.Popen([*UNSHARE, "sh", "-c", script], env={"PATH": PATH}, **pipes)
        assert self.holder.stdout.readline() == b"up\n"
        self.enter = ["nsenter", "--net", "--uts", f"--target={self.holder.pid}"]
        self.network = os.readlink(f"/proc/{self.holder.pid}/ns/net")

    def ip(self, words):
        subprocess.run([*self.enter, "ip", *words.split()], env={"PATH": PATH}, check=True)

    def processes(self):
        """Those that were started on it."""
        found = []
        for folder in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                if os.readlink(folder / "ns/net") == self.network:
                    found.append(int(folder.name))
        return [process for process in found if process != self.holder.pid]

    def signal(self, number):
        for process in self.processes():
            with contextlib.suppress(ProcessLookupError):
                os.kill(process, number)

    def close(self):
        self.signal(signal.SIGKILL)
        self.holder.communicate()


class TwoHosts:
    def __init__(self, first, second, folder):
        self.first, self.second = first, second
        first.ip(f"link add cable type veth peer name cable netns {second.holder.pid}")
        for host, address in zip((first, second), ADDRESSES, strict=True):
            host.ip(f"address add {address}/24 dev cable")
            host.ip("link set cable up")
        self.agent = folder / "agent"
        self.agent.write_text(AGENT.format(enter=" ".join(second.enter), folder=folder))
        self.agent.chmod(0o755)

    def mpirun(self, slots=(2, 2)):
        """A prefix that starts so many ranks on each host, from the first."""
        places = [f"{host}:{count}" for host, count in zip(ADDRESSES, slots, strict=True) if count]
        settings = {"plm_rsh_agent": self.agent, "btl": "self,tcp", "mpi_yield_when_idle": 1}
        settings |= {"btl_tcp_if_include": "cable", "oob_tcp_if_include": "cable"}
        flags = [word for name, value in settings.items() for word in ("--mca", name, str(value))]
        return [*self.first.enter, "mpirun", "--bind-to", "none", *flags, "-H", ",".join(places)]

    def cut_link(self):
        self.second.ip("link set cable down")

    def freeze_second(self):
        self.second.signal(signal.SIGSTOP)


@pytest.fixture
def hosts(kinksweep, tmp_path_factory):
    if not has_open_mpi():
        pytest.skip("the hosts are set up for Open MPI")
    probe = subprocess.run([*UNSHARE, "true"], capture_output=True, check=False)
    if probe.returncode != 0 or not shutil.which("ip", path=PATH):
        refuse = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        refuse("network namespaces need root and iproute2")
    with contextlib.closing(Host("first")) as first, contextlib.closing(Host("second")) as second:
        yield TwoHosts(first, second, tmp_path_factory.mktemp("hosts"))

"""The program with mishaps.c preloaded."""

import subprocess
from pathlib import Path

import pytest

from archives import wait_until


class Mishaps:
    """Steers mishaps.c."""

    def __init__(self, folder):
        self.folder = folder

    def hang(self, rank, function):
        (self.folder / f"hang.{rank}.{function}").touch()

    def release(self, rank, function):
        (self.folder / f"hang.{rank}.{function}").unlink()

    def wait_for(self, rank, function, event="hanging"):
        wait_until((self.folder / f"{event}.{rank}.{function}").exists)


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("mishaps") / "mishaps.so"
    source = Path(__file__).with_name("mishaps.c")
    subprocess.run(["mpicc", "-shared", "-fPIC", source, "-o", path], check=True)
    return path


@pytest.fixture
def mishaps(kinksweep, library, tmp_path):
    wrapper = tmp_path / "unlucky"
    wrapper.write_text(
        "#!/bin/sh\nexport ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0\n"
        f'LD_PRELOAD="{library}" exec "{kinksweep.path}" "$@"\n'
    )
    wrapper.chmod(0o755)
    kinksweep.path = wrapper
    return Mishaps(tmp_path)

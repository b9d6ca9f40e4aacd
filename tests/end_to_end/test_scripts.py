"""The set-up that scripts/demo and scripts/test share."""

import os
import subprocess

import pytest

from conftest import ROOT


def test_a_package_that_cannot_be_installed_is_named():
    script = "set -eu; source scripts/lib/setup.sh; need_packages no-such-package; echo went on"
    env = os.environ | {"KINKSWEEP_NO_INSTALL": "1"}
    result = subprocess.run(["bash", "-c", script], cwd=ROOT, env=env, capture_output=True)
    assert b"no-such-package" in result.stderr and result.stdout == b"went on\n"


@pytest.mark.parametrize("name", ["demo", "test", "lint", "other-builds"])
def test_help_and_unknown_arguments(name, tmp_path):
    script = ROOT / "scripts" / name
    assert f"Usage: scripts/{name}".encode() in subprocess.check_output(
        [script, "--help"], cwd=tmp_path
    )
    assert subprocess.run([script, "--lnog"], capture_output=True).returncode == 2

"""The installed programs run a sweep and the README's ten lines, far from the checkout."""

import os
import shutil
import subprocess
import sys
import sysconfig

import pytest
from matplotlib.image import imread

from conftest import ROOT
from manual import blocks


def call(*words, **options):
    result = subprocess.run([*map(str, words)], capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install_python_package(prefix, source):
    """Into a new environment, which borrows NumPy and the rest to save their download."""
    call(sys.executable, "-m", "venv", "--without-pip", prefix)
    pip = [sys.executable, "-m", "pip", "--python", prefix / "bin/python"]
    call(*pip, "install", "--no-deps", source)
    (packages,) = prefix.glob("lib/python*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))


def run_the_ten_lines(python, folder, env):
    (code,) = blocks("README.md", "python")
    assert len(code.splitlines()) <= 10
    check = """
assert kinksweep.__file__.startswith(__import__("sys").prefix)
assert len(points) == 123 and {"bion", "pair"} <= set(points["final_state"])
assert phi4["center"].dims == ("v0", "t") and abs(phi4["v_critical"] - 0.26) < 1e-3
"""
    call(python / "bin/python", "-W", "error::UserWarning", "-c", code + check, cwd=folder, env=env)
    for name in ("outcomes", "energy", "power"):
        assert (folder / f"{name}.pdf").read_bytes().startswith(b"%PDF")


def away_from_checkout(kinksweep, *folders):
    env = {name: text for name, text in kinksweep.env.items() if name != "KINKSWEEP"}
    env.pop("PYTHONPATH", None)
    return env | {"PATH": os.pathsep.join([*map(str, folders), env["PATH"]])}


def sweep_and_draw(kinksweep, job, prefix, python):
    env = away_from_checkout(kinksweep, prefix / "bin", python / "bin")
    away = {"cwd": kinksweep.folder, "env": env}
    module = call("python", "-c", "import kinksweep; print(kinksweep.__file__)", **away)
    assert module.startswith(str(python))
    call("kinksweep", "run", prefix / "share/kinksweep/jobs/quickstart.toml", "--dry-run", **away)
    call("mpirun", "--oversubscribe", "-n", 2, "kinksweep", "run", job, "-o", "a.h5", **away)
    call("kinksweep-plot", "map", "a.h5", "--dpi", 100, "-o", "map.png", **away)
    call("kinksweep-plot", "report", "a.h5", "--figure-limit", 0, "-o", "report.html", **away)
    assert imread(kinksweep.folder / "map.png")[100:300, 100:500, :3].std(axis=(0, 1)).max() > 0.1
    assert "font:" in (kinksweep.folder / "report.html").read_text()
    assert (prefix / "share/bash-completion/completions/kinksweep").is_file()
    assert (python / "share/bash-completion/completions/kinksweep-plot").is_file()


def test_from_the_packages(kinksweep, tiny_job, tmp_path):
    packages = tmp_path / "packages"
    call("cpack", "--config", kinksweep.path.parent / "CPackConfig.cmake", "-B", packages)
    source = shutil.copytree(ROOT / "analysis", tmp_path / "analysis")
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", packages, source)
    shutil.rmtree(source)
    install_python_package(tmp_path / "python", *packages.glob("*.whl"))

    prefix = tmp_path / "unpacked"
    prefix.mkdir()
    call("tar", "-xf", *packages.glob("*.tar.gz"), "-C", prefix, "--strip-components=1")
    sweep_and_draw(kinksweep, tiny_job, prefix, tmp_path / "python")
    run_the_ten_lines(tmp_path / "python", tmp_path, away_from_checkout(kinksweep, prefix / "bin"))

    if shutil.which("dpkg-shlibdeps"):
        (deb,) = packages.glob("*.deb")
        assert "libhdf5" in call("dpkg-deb", "--field", deb, "Depends")
        call("dpkg-deb", "--extract", deb, tmp_path / "root")
        program = (tmp_path / "root/usr/bin/kinksweep").read_bytes()
        assert program == (prefix / "bin/kinksweep").read_bytes()


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no git checkout")
@pytest.mark.long
def test_from_a_git_url(kinksweep, tiny_job, tmp_path):
    """This tests the last commit. It builds without optimization, which is quickest."""
    clone, prefix = tmp_path / "a clone", tmp_path / "prefix"
    call("git", "clone", "--quiet", ROOT.as_uri(), clone)
    call("cmake", "-B", "build", "-DCMAKE_CXX_FLAGS_RELEASE=-O0 -DNDEBUG", cwd=clone)
    call("cmake", "--build", "build", "--parallel", min(os.cpu_count(), 6), cwd=clone)
    call("cmake", "--install", "build", "--prefix", prefix, cwd=clone)
    shutil.rmtree(clone)
    install_python_package(prefix, f"git+{ROOT.as_uri()}#subdirectory=analysis")
    sweep_and_draw(kinksweep, tiny_job, prefix, prefix)
    # Without optimization these collisions would take minutes.
    run_the_ten_lines(prefix, tmp_path, away_from_checkout(kinksweep, kinksweep.path.parent))


@pytest.mark.long
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_environment_that_borrows_nothing(kinksweep, tmp_path, source):
    """Only this shows that the package declares all that it needs."""
    python = tmp_path / "python"
    env = away_from_checkout(kinksweep, kinksweep.path.parent)
    call(sys.executable, "-m", "venv", python)
    url = f"git+{ROOT.as_uri()}#subdirectory=analysis"
    wanted = [url, "pandas", "xarray"]
    if source == "wheel":
        call(python / "bin/pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, url, env=env)
        wanted = [f"{next(tmp_path.glob('*.whl'))}[pandas,xarray]"]
    call(python / "bin/pip", "install", "--no-compile", *wanted, env=env)
    run_the_ten_lines(python, tmp_path, env)

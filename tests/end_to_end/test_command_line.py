"""Help, suggestions, exit codes and completion, which all commands share."""

import re
import shlex
import subprocess
import sys

import pytest

from conftest import ROOT

COMMANDS = ["collide", "export", "fit", "rerun", "run", "spectrum", "status", "submit", "verify"]
MASSES = ["--a2", "3", "--c2", "6"]


def test_help_lists_every_command(kinksweep):
    listed = re.findall(r"^  ([a-z]+) {2,}\w", kinksweep("--help").stdout, re.MULTILINE)
    assert listed == COMMANDS


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example_whose_flags_exist(kinksweep, command):
    text = kinksweep(command, "--help").stdout
    assert text == kinksweep("help", command).stdout
    examples = re.findall(rf"kinksweep {command} (.*)", text.split("Example:")[1])
    assert examples
    for example in examples:
        assert kinksweep(command, *shlex.split(example), "--help").stdout == text


def test_version_is_that_of_the_python_package(kinksweep):
    version = re.search(r'^version = "(.*)"', (ROOT / "analysis/pyproject.toml").read_text(), re.M)
    assert kinksweep("--version").stdout.startswith(f"kinksweep {version[1]} (commit ")


def test_no_arguments_is_bad_input(kinksweep):
    result = kinksweep(code=2)
    assert "Usage:" in result.stderr and not result.stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["staus", "a.h5"], "did you mean status?"),
        (["--verison"], "did you mean --version?"),
        (["plot"], "see kinksweep --help"),
        (["spectrum", *MASSES, "--seperation=6"], "--seperation; did you mean --separation?"),
        (["spectrum", *MASSES, "--sep", "6"], "no option --sep; did you mean --separation?"),
        (["spectrum", *MASSES, "--a2", "4"], "more than once"),
        (["spectrum", *MASSES, "--param", "a2=4"], "a2 is given twice"),
        (["spectrum", *MASSES, "--param", "4"], "write NAME=VALUE"),
        (["spectrum", "--a2"], "'--a2' is missing"),
        (["status"], "argument is missing"),
        (["status", ""], "argument is empty"),
        (["status", "a.h5", "b.h5"], '"b.h5" is one argument too many'),
    ],
)
def test_bad_usage_gets_one_line(kinksweep, words, message):
    result = kinksweep(*words, code=2)
    assert message in result.stderr
    assert result.stderr.count("\n") == 1 and not result.stdout


def test_a_bad_flag_is_reported_once_under_mpirun(kinksweep, tiny_job):
    result = kinksweep("run", tiny_job, "--thraeds", "1", ranks=3, code=2)
    assert result.stderr.count("did you mean --threads?") == 1


@pytest.mark.parametrize("words", [["--help"], ["spectrum", *MASSES, "--profiles", "--json"]])
def test_a_full_standard_output_is_an_error(kinksweep, words):
    with open("/dev/full", "w") as full:
        result = kinksweep(*words, stdout=full, code=1)
    assert "cannot write" in result.stderr and result.stderr.count("\n") == 1


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("kinksweep s", "spectrum status submit"),
        ("kinksweep run --wall", "--walltime"),
        ("kinksweep collide --ou", "--output"),
        ("kinksweep collide --pair k", "kink-antikink"),
        ("kinksweep collide --model ph", "phi4 phi6"),
        ("kinksweep export a.h5 w", "windows"),
        ("kinksweep export a.h5 c", "center changes"),
        ("kinksweep status a", ""),
        ("kinksweep-plot m", "map modes"),
        ("kinksweep-plot map --t", "--t-max"),
        ("kinksweep-plot grid --quantity o", "omega"),
    ],
)
def test_completion(kinksweep, line, expected):
    script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                _kinksweep; echo "${COMPREPLY[@]}" """
    path = f"{kinksweep.path.parent}:{sys.prefix}/bin:{kinksweep.env['PATH']}"
    words = subprocess.check_output(
        ["bash", "-c", script, ROOT / "analysis/completion/kinksweep-plot", *line.split()],
        env=kinksweep.env | {"PATH": path},
        text=True,
    )
    assert sorted(words.split()) == expected.split()

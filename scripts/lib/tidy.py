"""Runs clang-tidy on the unity units that hold the given files: tidy.py BUILD JOBS FILE...

A unit parses its folder's headers once, where a run a file would parse them again each time.
"""

import json
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TIDY = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}"]


def sources_of(unit: Path) -> set[Path]:
    if unit.parent.name != "Unity":
        return {unit.resolve()}
    included = re.findall(r'^#include "(.+)"$', unit.read_text(), re.MULTILINE)
    return {Path(name).resolve() for name in included}


def plan(build: Path, files: set[Path]) -> dict[str, list[str]]:
    """The arguments of each run by its name, the largest first so that the cores end together."""
    database = json.loads((build / "compile_commands.json").read_text())
    units = {Path(entry["file"]): sources_of(Path(entry["file"])) for entry in database}
    folders_of_headers = {file.parent for file in files if file.suffix == ".hpp"}
    runs = {}
    for unit in sorted(units, key=lambda unit: -sum(file.stat().st_size for file in units[unit])):
        if any(file in files or file.parent in folders_of_headers for file in units[unit]):
            name = unit.resolve().relative_to(ROOT).as_posix()
            runs[name] = ["-p", str(build), "--extra-arg=-Wno-unknown-warning-option", str(unit)]
    # A source that only another compiler builds, such as a fuzzer.
    for file in sorted(files.difference(*units.values())):
        if file.suffix == ".cpp":
            flags = ["-std=c++20", f"-I{ROOT / 'src'}"]
            runs[file.relative_to(ROOT).as_posix()] = [str(file), "--", *flags]
    return runs


def passes(name: str, arguments: list[str]) -> bool:
    start = time.monotonic()
    result = subprocess.run([*TIDY, *arguments], capture_output=True, text=True, check=False)
    faults = result.stdout + result.stderr if result.returncode != 0 else ""
    print(f"{time.monotonic() - start:5.0f} s  {name}\n{faults}", end="", flush=True)
    return result.returncode == 0


def main() -> int:
    build, jobs, *files = sys.argv[1:]
    runs = plan(Path(build), {Path(file).resolve() for file in files})
    with ThreadPoolExecutor(int(jobs)) as pool:
        results = list(pool.map(passes, runs, runs.values()))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())

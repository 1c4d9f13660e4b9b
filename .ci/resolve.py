"""Check that the README's installs resolve from wheels, on each machine that it names."""

import os
import subprocess
import sys
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from packaging.requirements import Requirement

ROOT = Path(__file__).resolve().parents[1]
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
DARWIN_OF_MACOS = {13: 22, 14: 23, 15: 24, 26: 25, 27: 27}
MACHINES = [("x86_64", None), ("aarch64", None)]
MACHINES += [(cpu, macos) for cpu in ("arm64", "x86_64") for macos in DARWIN_OF_MACOS]


def applying(lines, environment):
    """uv does not know the target's `platform_version`, so the markers are evaluated here."""
    for need in map(Requirement, lines):
        if need.marker is None or need.marker.evaluate(environment):
            yield f"{need.name}{need.specifier}\n"


def resolve(cpu, macos, python):
    environment = {
        "python_version": python,
        "platform_machine": cpu,
        "sys_platform": "darwin" if macos else "linux",
        "platform_version": f"Darwin Kernel Version {DARWIN_OF_MACOS[macos]}.1.0" if macos else "",
    }
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"].values()
    needs = [*project["dependencies"], *(need for extra in extras for need in extra)]
    pins = [line for line in (ROOT / "constraints.txt").read_text().splitlines() if line[0] != "#"]
    system = "apple-darwin" if macos else "manylinux_2_28"
    # Snakemake's own needs: the first is plain Python, and the second has no wheel for 3.14.
    from_source = ["connection-pool", *(["immutables"] if python == "3.14" else [])]
    with tempfile.NamedTemporaryFile("w", suffix=".txt") as constraints:
        constraints.writelines(applying(pins, environment))
        constraints.flush()
        command = [sys.executable, "-m", "uv", "pip", "compile", "-", "-c", constraints.name]
        command += ["--python-platform", f"{cpu.replace('arm64', 'aarch64')}-{system}"]
        command += ["--python-version", python, "--python", sys.executable]
        command += ["--only-binary=:all:", *(f"--no-binary={name}" for name in from_source)]
        ended = subprocess.run(
            command,
            input="".join(applying(needs, environment)),
            env=os.environ | {"MACOSX_DEPLOYMENT_TARGET": f"{macos or 13}.0"},
            capture_output=True,
            text=True,
        )
    chosen = [line for line in ended.stdout.splitlines() if line.startswith(("numba", "networkit"))]
    has_wheel = not macos or macos >= 26 or (macos >= 14 and python != "3.14")
    if ended.returncode == 0 and has_wheel and "networkit" not in "".join(chosen):
        ended.returncode, ended.stderr = (
            1,
            "NetworKit has a wheel here, but the markers leave it out",
        )
    result = f"FAILED\n{ended.stderr}" if ended.returncode else " ".join(chosen)
    print(f"{f'macOS {macos}' if macos else 'Linux'} {cpu}, Python {python}: {result}", flush=True)
    return ended.returncode == 0


if __name__ == "__main__":
    # No numba has both Intel Macs and Python 3.14.
    targets = [
        (cpu, macos, python)
        for cpu, macos in MACHINES
        for python in PYTHONS
        if not (macos and cpu == "x86_64" and python == "3.14")
    ]
    first = resolve(*targets[0])  # fills uv's cache for the others
    with ThreadPoolExecutor(4) as pool:
        sys.exit(not all([first, *pool.map(resolve, *zip(*targets[1:], strict=True))]))

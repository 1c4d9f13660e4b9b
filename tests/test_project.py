"""The docs' examples run, and the files that name dependencies agree."""

import doctest
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import vc
from vc.study.config.loading import load_study

ROOT = Path(__file__).resolve().parents[1]
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("[a-z]*/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: str(page.relative_to(ROOT)))


@pages_with("pycon")
def test_python_examples(page):
    example = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.slow
@pages_with("console")
def test_command_examples(page, tmp_path, request):
    """What follows a `$` line is its standard output, with ... for a part left out."""
    session = "".join(blocks(page, "console"))
    for folder, pattern in (("snap", r"[\w-]+\.txt\.gz"), ("formats", r"\w+\.gml")):
        for name in set(re.findall(pattern, session)):
            (tmp_path / name).symlink_to(request.getfixturevalue("shared") / folder / name)
    variables = os.environ | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    }
    for example in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        ended = subprocess.run(
            command, shell=True, cwd=tmp_path, env=variables, capture_output=True, text=True
        )
        assert ended.returncode == 0, ended.stderr
        assert doctest.OutputChecker().check_output(expected, ended.stdout, doctest.ELLIPSIS), (
            ended.stdout
        )


def test_config_examples():
    examples = blocks(ROOT / "config" / "README.md", "yaml")  # the guide's is run whole
    assert examples
    assert all(load_study(yaml.safe_load(text)).experiments for text in examples)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "library.md").read_text()
    assert all(getattr(vc, name).__doc__ and name in manual for name in vc.__all__)


def test_pins_and_the_conda_environment_follow_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = [line for line in (ROOT / "constraints.txt").read_text().splitlines() if line[0] != "#"]
    pins = [(canonicalize_name(pin.name), pin) for pin in map(Requirement, lines)]
    extras = [need for needs in project["optional-dependencies"].values() for need in needs]
    for need in map(Requirement, project["dependencies"] + extras):
        own = [pin for name, pin in pins if name == canonicalize_name(need.name)]
        own = [pin for pin in own if pin.marker == need.marker] or own
        if need.name == "networkit" and '!= "darwin' in str(need.marker):
            own = [pin for pin in own if "Kernel" not in str(pin.marker)]
        assert {next(iter(pin.specifier)).version in need.specifier for pin in own} == {True}, need

    python, _, pip = yaml.safe_load((ROOT / "env.yaml").read_text())["dependencies"]
    assert python.removeprefix("python=") == project["requires-python"].removeprefix(">=")
    assert pip == {"pip": ["--constraint constraints.txt", "--editable .[workflow]"]}

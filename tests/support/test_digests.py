import ast
import itertools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import vc
from vc.support import digests

CODE = """
import os
from vc.cut import b, c

def f(x, y=1):
    return {"k": x + y, "text": f"{x!r} and {y}"}
"""
RESTYLED = """
'''A docstring.'''
from vc.cut import (
    c,  # a comment
    b,
)
import os


def f(
    x,
    y=0x1,
):
    "Another."
    return {
        'k': (x + y),
        u'text': f'{x!r} ' f'and {y}',
    }
"""


@pytest.fixture
def code_digest(tmp_path):
    folders = (tmp_path / str(number) for number in itertools.count())

    def digest(text):
        path = next(folders) / "code.py"
        path.parent.mkdir()
        path.write_text(text)
        return digests.code_digest(files=[path])

    return digest


def test_only_the_code_counts(code_digest):
    assert code_digest(RESTYLED) == code_digest(CODE)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("y=1", "y=2"),
        ("y=1", "y=1.0"),
        ("y=1", "y=True"),
        ("x + y", "y + x"),
        ("!r", ""),
        ('"k"', '"K"'),
        ("b, c", "b as c, c as b"),
        ("import os", "import re as os"),
        ("def f(x, y", "def f(x, *, y"),
    ],
)
def test_any_change_to_the_code_counts(old, new, code_digest):
    assert code_digest(CODE.replace(old, new)) != code_digest(CODE)


def test_what_cannot_be_found_is_an_error(tmp_path):
    with pytest.raises(ModuleNotFoundError, match=r"vc\.study\.gone"):
        digests.code_digest("vc.study.gone")
    with pytest.raises(vc.InputError, match=r"cannot read .*gone\.py"):
        digests.code_digest(files=[tmp_path / "gone.py"])


def parsed_imports(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from ((alias.name, "") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = "." * node.level + (node.module or "")
            yield from ((module, alias.name) for alias in node.names)


ODD_IMPORTS = """\ufeffimport a.b as c, d; import e
if x: from .import f
from ..g import (h as i,  # (j)
    k)
from l \\
    import *
"""


def test_the_quick_scan_finds_every_import_that_the_parser_finds(tmp_path):
    (tmp_path / "odd.py").write_text(ODD_IMPORTS, newline="\r\n")
    pythons_own = Path(os.__file__).parent.glob("[a-h]*.py")
    for path in [tmp_path / "odd.py", *Path(digests.PACKAGE).rglob("*.py"), *pythons_own]:
        assert set(parsed_imports(path)) <= set(digests._imports(str(path))), path


@pytest.fixture
def package(tmp_path):
    return shutil.copytree(Path(vc.__file__).parent, tmp_path / "vc")


def printed(package, code, **variables):
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, cwd=package.parent, env=os.environ | variables).split()


def solver_digests(package, **variables):
    code = (
        "from vc.study.config.solvers import builtin_solvers as s;"
        "print(s()['hrg'].digest, s()['exact'].digest)"
    )
    return printed(package, code, **variables)


def changed_by(package, name, line="LIMIT = 1"):
    """For hrg and exact, whether a new line in this file changes the digest."""
    before = solver_digests(package)
    with open(package / name, "a") as source:
        print(line, file=source)
    return [now != then for now, then in zip(solver_digests(package), before, strict=True)]


def test_a_solver_keeps_its_digest_when_a_kernel_moves(package):
    before, paper = solver_digests(package), package / "algorithms" / "paper"
    moved = (paper / "preflow.py").rename(paper.parent / "a_push.py")
    moved.write_text(f"# A remark\n{moved.read_text()}")
    hrg = (paper / "hrg.py").read_text()
    (paper / "hrg.py").write_text(hrg.replace("paper.preflow", "a_push"))
    assert solver_digests(package) == before
    assert changed_by(package, "algorithms/a_push.py") == [True, False]


@pytest.mark.parametrize("module", ["supervisor", "turns", "replays"])
def test_all_that_times_a_solver_is_in_its_digest(module, package):
    assert changed_by(package, f"study/measuring/{module}.py") == [True, True]


def test_timing_code_that_is_renamed_is_still_followed(package):
    folder = package / "study" / "measuring"
    (folder / "memory_state.py").rename(folder / "pages.py")
    for path in folder.glob("*.py"):
        path.write_text(path.read_text().replace("measuring.memory_state", "measuring.pages"))
    assert changed_by(package, "study/measuring/pages.py") == [True, True]


MEASURING = """
algorithms/building algorithms/network algorithms/separation algorithms/solution
algorithms/subgraph algorithms/traversal graph io/edge_lists study/measuring/adapters
study/measuring/answer study/measuring/commands study/measuring/fair_time study/measuring/faults
study/measuring/launcher study/measuring/memory_state study/measuring/processes
study/measuring/replays study/measuring/solver study/measuring/supervisor study/measuring/turns
study/measuring/printed_numbers study/measuring/shared_peak
study/measuring/worker study/measuring/yardstick study/user_functions support/compiler
support/files support/jit support/processor
"""


def test_these_files_are_the_code_that_times_solvers(package):
    """A change to one of them has all runs of every user timed again. Think before adding one."""
    code = "from vc.study.config.solvers import timing_digest; from vc.support.digests import pins;"
    paths = map(os.fsdecode, printed(package, f"{code} timing_digest(); print(*pins)"))
    found = [str(Path(path).relative_to(package).with_suffix("")) for path in paths]
    assert sorted(found) == sorted(MEASURING.split())


def test_no_reader_record_config_or_other_solver_is_in_a_digest(package):
    code = "from vc.study.config.solvers import builtin_solvers as s;"
    code += "print(*(solver.digest for name, solver in s().items() if 'local' not in name))"
    before = printed(package, code)
    for name in [
        *("io/decoding", "io/stored", "support/frames", "algorithms/__init__"),
        *("algorithms/paper/local_search", "study/config/tasks", "study/json_files"),
        *("study/store/stored_runs", "study/store/upgrades", "study/running/batch"),
    ]:
        path = package / f"{name}.py"
        path.write_text(f"{path.read_text()}LIMIT = 1\n")
    assert printed(package, code) == before


def test_timings_of_unoptimised_kernels_are_kept_apart(package):
    assert not set(solver_digests(package, NUMBA_OPT="0")) & set(solver_digests(package))


def test_bytecode_does_not_hide_an_edit_that_keeps_the_size_and_the_time(package):
    for number in (1, 2):
        (package / "edited.py").write_text(f"NUMBER = {number}")
        os.utime(package / "edited.py", (1000, 1000))
        code = "from vc.edited import NUMBER; print(NUMBER)"
        assert printed(package, code, PYTHONDONTWRITEBYTECODE="") == [b"%d" % number]

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import vc
from vc.support.digests import code_digest

CODE = """
import os
from vc.a import b, c

def f(x, y=1):
    return {"k": x + y, "text": f"{x!r} and {y}"}
"""
RESTYLED = """
'''A docstring.'''
from vc.moved import (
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


def test_only_the_code_counts():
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
def test_any_change_to_the_code_counts(old, new):
    assert code_digest(CODE.replace(old, new)) != code_digest(CODE)


def test_a_solver_keeps_its_digest_when_a_kernel_moves(tmp_path):
    def digests():
        code = (
            "from vc.study.config.solvers import builtin_solvers as s;"
            "print(s()['hrg'].digest, s()['exact'].digest)"
        )
        return subprocess.check_output([sys.executable, "-Bc", code], cwd=tmp_path).split()

    shutil.copytree(Path(vc.__file__).parent, tmp_path / "vc")
    before, paper = digests(), tmp_path / "vc" / "algorithms" / "paper"
    moved = (paper / "preflow.py").rename(paper.parent / "a_push.py")
    moved.write_text(f"# A remark\n{moved.read_text()}")
    hrg = (paper / "hrg.py").read_text()
    (paper / "hrg.py").write_text(hrg.replace("paper.preflow", "a_push"))
    assert digests() == before
    moved.write_text(f"{moved.read_text()}LIMIT = 1\n")
    assert [now == then for now, then in zip(digests(), before, strict=True)] == [False, True]

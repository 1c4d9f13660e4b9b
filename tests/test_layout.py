"""The boundaries that docs/development.md describes."""

import ast
import re
from pathlib import Path

import vc

PACKAGE = Path(vc.__file__).parent
LAYERS = ["support", "algorithms", "graph", "io", "generators", "groups", "cut", "connectivity"]
LAYERS += [
    "between",
    "pairs",
    "failures",
    "check_proof",
    "proofs",
    "backend",
    "study",
    "cli",
    "__main__",
    "__init__",
]


def test_imports_run_one_way():
    for path in PACKAGE.rglob("*.py"):
        own = LAYERS.index(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("vc."):
                assert LAYERS.index(node.module.split(".")[1]) <= own, (path, node.module)


def test_only_graph_py_knows_the_fields_of_a_graph():
    reaching = re.compile(r"\b(?!self\b|block\b)\w+\._(network|labels|numbers)\b")
    names = [path.name for path in PACKAGE.rglob("*.py") if reaching.search(path.read_text())]
    assert names == ["graph.py"]

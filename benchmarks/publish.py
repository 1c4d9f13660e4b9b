"""Copy what `vc report` needs of a study to results/reference/.

Run it as `python benchmarks/publish.py results/NAME`. The tables are packed, and the host's
name is left out. A path of this machine is refused.
"""

import csv
import io
import json
import lzma
import re
import shutil
import sys
from pathlib import Path

_HOST = "reference"
_ABSOLUTE_PATH = re.compile(r"(?<![\w./:-])(/[\w.-]+){2,}")


def _without_hosts(table: Path) -> str:
    with open(table, newline="", encoding="utf-8") as stream:
        header, *rows = csv.reader(stream)
    if "host" in header:
        column = header.index("host")
        for row in rows:
            row[column] = row[column] and _HOST
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue()


def publish(folder: Path, target: Path) -> None:
    """Replace `target` by the files of the finished study in `folder`."""
    inputs = json.loads((folder / "inputs.json").read_text(encoding="utf-8"))
    for made_with in inputs["made_with"]:
        made_with["host"] = _HOST
    texts = {
        "config.yaml": (folder / "config.yaml").read_text(encoding="utf-8"),
        "inputs.json": json.dumps(inputs, ensure_ascii=False) + "\n",
        "runs.csv.xz": _without_hosts(folder / "runs.csv"),
        "counters.csv.xz": _without_hosts(folder / "counters.csv"),
    }
    if (folder / "plan.json").is_file():
        plan = json.loads((folder / "plan.json").read_text(encoding="utf-8"))
        texts["plan.json"] = json.dumps(plan, ensure_ascii=False) + "\n"
    for name, text in texts.items():
        if path := _ABSOLUTE_PATH.search(text):
            sys.exit(f"{folder / name.removesuffix('.xz')} names the path {path[0]}")

    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    for name, text in texts.items():
        content = text.encode()
        (target / name).write_bytes(lzma.compress(content) if name.endswith(".xz") else content)


if __name__ == "__main__":
    for given in map(Path, sys.argv[1:]):
        publish(given, Path(__file__).resolve().parents[1] / "results" / "reference" / given.name)

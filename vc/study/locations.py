"""Where the workflow's own files are, in a checkout and in an installed package."""

import importlib.metadata
import json
import re
import shlex
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
WORKFLOW = PACKAGE / "workflow" if (PACKAGE / "workflow").is_dir() else PACKAGE.parent / "workflow"
TEMPLATES = [str(PACKAGE / "study" / part / "page.html.jinja") for part in ("report", "claims")]


def installed_commit() -> str | None:
    """The commit that pip recorded, if it installed this package from a git URL."""
    try:
        origin = importlib.metadata.distribution("vc").read_text("direct_url.json")
    except importlib.metadata.PackageNotFoundError:
        return None
    return json.loads(origin or "{}").get("vcs_info", {}).get("commit_id")


def workflow_install_command() -> str:
    """Names the libraries, since a package called vc in an index would be someone else's."""
    in_extra = re.compile(r"""(;| and) extra == ['"]workflow['"]$""")
    needs = filter(in_extra.search, importlib.metadata.requires("vc") or ())
    # The other markers stay: they keep from each machine what it cannot install.
    return f"python -m pip install {shlex.join(in_extra.sub('', need) for need in needs)}"

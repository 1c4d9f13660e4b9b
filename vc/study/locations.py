"""Where the workflow's own files are, in a checkout and in an installed package."""

import importlib.metadata
import json
import shlex
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
WORKFLOW = PACKAGE / "workflow" if (PACKAGE / "workflow").is_dir() else PACKAGE.parent / "workflow"
TEMPLATE = PACKAGE / "study" / "report" / "page.html.jinja"


def installed_commit() -> str | None:
    """The commit that pip recorded, if it installed this package from a git URL."""
    try:
        origin = importlib.metadata.distribution("vc").read_text("direct_url.json")
    except importlib.metadata.PackageNotFoundError:
        return None
    return json.loads(origin or "{}").get("vcs_info", {}).get("commit_id")


def workflow_install_command() -> str:
    """Names the libraries, since a package called vc in an index would be someone else's."""
    needs = importlib.metadata.requires("vc") or ()
    extra = {need.partition(";")[0].strip(): None for need in needs if "workflow" in need}
    return f"python -m pip install {shlex.join(extra)}"

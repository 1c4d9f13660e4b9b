"""Reading a config file more carefully than Snakemake does."""

from collections.abc import Sequence
from typing import Any

import yaml

from vc.io.decoding import load_text
from vc.support.errors import InputError
from vc.support.files import PathLike


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, of which YAML would silently keep the last."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                if key.value in seen:
                    problem = f"the key {key.value!r} is given twice; remove one"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_config(path: PathLike) -> dict[str, Any]:
    text = load_text(path)
    try:
        config = yaml.load(text.data.decode(), _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise text.error(line, f"bad YAML: {error.problem}") from None
    except (yaml.YAMLError, ValueError) as error:
        raise text.error(None, f"bad YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(config, dict):
        raise InputError(f"{path}: expected keys and values, such as 'name' and 'experiments'")
    return config


def complete_config(config: dict[str, Any], given: Sequence[PathLike], default: PathLike) -> None:
    """Fill in the default file, unless files were given: those inherit nothing from it."""
    for path in given:
        read_config(path)
    if not given:
        config.update(read_config(default) | config)

"""Reading a config file more carefully than Snakemake does."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import yaml

from vc.io.decoding import load_text
from vc.study.config.schema import ConfigError
from vc.support.errors import InputError
from vc.support.files import PathLike, short_path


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
    except RecursionError:
        raise text.error(None, "bad YAML: it is nested too deeply") from None
    except (yaml.YAMLError, ValueError) as error:
        raise text.error(None, f"bad YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(config, dict):
        raise InputError(f"{path}: expected keys and values, such as 'name' and 'experiments'")
    return config


def config_text(config: dict[str, Any]) -> str:
    return yaml.safe_dump(config, sort_keys=False, allow_unicode=True, default_flow_style=None)


def complete_config(
    config: dict[str, Any], given: Sequence[PathLike], default: PathLike | None
) -> None:
    """Fill in the default file, unless files were given: those inherit nothing from it."""
    for path in given:
        read_config(path)
    if default and not given:
        config.update(read_config(default) | config)


def _children(node: yaml.Node | None) -> dict[str, tuple[yaml.Node, yaml.Node]]:
    """By key, or by name or position in a list: the node that has its line, and its content."""
    if isinstance(node, yaml.MappingNode):
        return {str(key.value): (key, value) for key, value in node.value}
    found: dict[str, tuple[yaml.Node, yaml.Node]] = {}
    for index, item in enumerate(node.value if isinstance(node, yaml.SequenceNode) else ()):
        name = _children(item).get("name", (item, item))[1].value
        found |= dict.fromkeys([str(index), str(name)], (item, item))
    return found


def _line_of(error: ConfigError, path: PathLike) -> int | None:
    """Of as much of the key as the file has, and then of what the problem quotes first."""
    node, line = yaml.compose(load_text(path).data.decode()), None
    steps = re.findall(r"[^.\[\]]+", error.key.removeprefix("(top level)"))
    for step in [*steps, *re.findall(r"'([^']+)'", error.problem)[:1]]:
        if step not in (children := _children(node)):
            break
        marked, node = children[step]
        line = marked.start_mark.line + 1
    return line


@contextmanager
def located(paths: Sequence[PathLike]) -> Iterator[None]:
    """Put the file and the line before a config's error. Later files override earlier ones."""
    try:
        yield
    except ConfigError as error:
        for path in reversed(paths):
            line = None
            with suppress(InputError, yaml.YAMLError, RecursionError):
                line = _line_of(error, path)
            if line:
                raise InputError(f"{short_path(path)}, line {line}: {error}") from None
        raise

"""Reading a config file as YAML 1.2, and finding the line of a mistake in it."""

import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import yaml as yaml_1_1
from ruamel import yaml

from vc.io.decoding import Text, decoded
from vc.io.unpacking import load_bytes
from vc.study.config.schema import ConfigError, check_size
from vc.support.errors import InputError
from vc.support.files import PathLike, short_path

_COMMANDS = ("command", "build")


def _yaml() -> yaml.YAML:
    return yaml.YAML(typ="safe", pure=True)


def _keep_words_as_typed(root: yaml.Node) -> None:
    """Mark the words of each solver's commands as text, so that 1.10 does not become 1.1."""
    pending, seen = [root], set()
    while pending:
        if id(node := pending.pop()) not in seen:
            seen.add(id(node))
            children = _children(node)
            pending += [child for _, child in children.values()]
            for key in _COMMANDS if "name" in children else ():
                words = children[key][1] if key in children else None
                if isinstance(words, yaml.SequenceNode):
                    words.value = list(map(_as_text, words.value))


def _as_text(node: yaml.Node) -> yaml.Node:
    if not isinstance(node, yaml.ScalarNode):
        return node
    return yaml.ScalarNode("tag:yaml.org,2002:str", node.value, node.start_mark, node.end_mark)


def _text_of(path: PathLike) -> Text:
    return decoded(*load_bytes(path), None, advice="save it as UTF-8")


def read_config(path: PathLike) -> dict[str, Any]:
    text, reader = _text_of(path), _yaml()
    try:
        with warnings.catch_warnings(action="ignore"):  # of an anchor that is used twice
            root = reader.compose(text.data.decode())
        _keep_words_as_typed(root)
        config = root and reader.constructor.construct_document(root)
    except yaml.error.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        problem = re.sub(r" with value .*", "; remove one", error.problem, flags=re.DOTALL)
        raise text.error(line, f"bad YAML: {problem}") from None
    except RecursionError:
        raise text.error(None, "bad YAML: it is nested too deeply") from None
    except (yaml.error.YAMLError, ValueError, TypeError) as error:
        raise text.error(None, f"bad YAML: {str(error).splitlines()[0]}") from None
    if not isinstance(config, dict):
        raise InputError(f"{path}: expected keys and values, such as 'name' and 'experiments'")
    return config


def config_text(config: dict[str, Any]) -> str:
    writer, text = _yaml(), io.StringIO()
    writer.representer.sort_base_mapping_type_on_output = False
    writer.dump(config, text)
    return text.getvalue()


def _mend(config: dict[str, Any], misread: dict[Any, Any], right: dict[Any, Any]) -> None:
    """Put the right values in place of those that are still as Snakemake has read them."""
    for key in list(config):
        if key in misread and key in right:
            if config[key] == misread[key]:
                config[key] = right[key]
            elif all(isinstance(part[key], dict) for part in (config, misread, right)):
                _mend(config[key], misread[key], right[key])


def complete_config(
    config: dict[str, Any], files: Sequence[PathLike], default: PathLike | None
) -> None:
    """Read the files again that Snakemake has read as YAML 1.1, and fill in the default file.

    A module's config may be a part of a file. What the command line or a Snakefile has set stays.
    """
    for path in files:
        check_size(right := read_config(path))
        with suppress(yaml_1_1.YAMLError):
            misread = yaml_1_1.safe_load(_text_of(path).data.decode())
            _mend(config, misread, right)
            for key, part in misread.items():
                if isinstance(part, dict) and "experiments" in part and key in right:
                    _mend(config, part, right[key])
    if default:
        config.update(read_config(default) | config)


def _children(node: yaml.Node | None) -> dict[str, tuple[yaml.Node, yaml.Node]]:
    """Give a node's children by key, name or position, each after the node that has its line."""
    if isinstance(node, yaml.MappingNode):
        return {str(key.value): (key, value) for key, value in node.value}
    found: dict[str, tuple[yaml.Node, yaml.Node]] = {}
    for index, item in enumerate(node.value if isinstance(node, yaml.SequenceNode) else ()):
        name = _children(item).get("name", (item, item))[1].value
        found |= dict.fromkeys([str(index), str(name)], (item, item))
    return found


def _line_of(error: ConfigError, path: PathLike) -> int | None:
    """Find the line of as much of an error's key as the file has, or of what it quotes first."""
    node, line = _yaml().compose(_text_of(path).data.decode()), None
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
            with suppress(InputError, yaml.error.YAMLError, RecursionError):
                line = _line_of(error, path)
            if line:
                raise InputError(f"{short_path(path)}, line {line}: {error}") from None
        raise

"""Checking a config's shape, with messages that name the key and the mend."""

import functools
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import jsonschema
import yaml

from vc.study.locations import WORKFLOW
from vc.support.errors import InputError, unknown
from vc.support.privacy import public_url

_DEEPEST = 30
_MOST_VALUES = 1_000_000


@functools.cache
def load_schema() -> dict[str, Any]:
    return yaml.safe_load((WORKFLOW / "schemas" / "config.schema.yaml").read_text(encoding="utf-8"))


class ConfigError(InputError):
    def __init__(self, key: str, problem: str) -> None:
        super().__init__(f"config key {key}: {public_url(problem)}")
        self.key, self.problem = key, problem


@contextmanager
def at_key(key: str) -> Iterator[None]:
    """Blame a key for what goes wrong inside the block."""
    try:
        yield
    except ConfigError:
        raise
    except InputError as error:
        raise ConfigError(key, str(error)) from None


def check_known(kind: str, names: Iterable[Any], known: Iterable[str]) -> None:
    choices = list(known)
    for name in names:
        if name not in choices:
            raise InputError(unknown(kind, name, choices))


def _key(config: Any, path: Iterable[str | int]) -> str:
    text = ""
    for step in path:
        config = config[step]
        name = config.get("name") if isinstance(config, dict) else None
        if isinstance(step, int):
            text += f"[{name if isinstance(name, str) else step}]"
        else:
            text += f".{step}"
    return text


def _explain(error: Any) -> str:
    if error.validator == "additionalProperties":
        known = error.schema["properties"]
        return unknown("key", next(key for key in error.instance if key not in known), known)
    if error.validator == "required":
        missing = next(key for key in error.validator_value if key not in error.instance)
        return f"add the key {missing!r}"
    if error.validator == "enum":
        return unknown("value", error.instance, map(str, error.validator_value))
    wanted = error.schema.get("description")
    return f"expected {wanted}, not {error.instance!r}" if wanted else error.message


def check_shape(part: Any, definition: str = "", where: str = "") -> None:
    """Check a part of a config against the whole schema, or against one of its definitions."""
    schema = load_schema()
    schema = {"$defs": schema["$defs"], "$ref": f"#/$defs/{definition}"} if definition else schema
    if errors := list(jsonschema.Draft202012Validator(schema).iter_errors(part)):
        # A misspelt key also makes the right one missing, and the misspelling is the better clue.
        error = min(errors, key=lambda error: error.validator != "additionalProperties")
        key = (where + _key(part, error.absolute_path)).removeprefix(".")
        raise ConfigError(key or "(top level)", _explain(error))


def check_size(config: Any) -> None:
    """Refuse what nesting or YAML's aliases have made too large to walk."""
    pending = [(config, 0, "(top level)")]
    for _ in range(_MOST_VALUES):
        if not pending:
            return
        value, depth, key = pending.pop()
        if depth > _DEEPEST:
            raise ConfigError(key, f"it is nested over {_DEEPEST} levels deep")
        if isinstance(value, dict):
            pending += [(item, depth + 1, key if depth else str(k)) for k, item in value.items()]
        elif isinstance(value, list | tuple):
            pending += [(item, depth + 1, key) for item in value]
    raise ConfigError(key, f"with its aliases written out, it has over {_MOST_VALUES:,} values")


def checked_config(config: Any) -> dict[str, Any]:
    """A plain copy of a config that fits the schema."""
    check_size(config)
    config = json.loads(json.dumps(config, default=str))
    if isinstance(config, dict) and isinstance(config.get("only"), str):  # --config only=a,b
        config["only"] = config["only"].split(",")
    # `--config exclusive=true` arrives as text.
    for flag in ("as_published", "exclusive", "replays", "reuse_runs"):
        if isinstance(config, dict) and config.get(flag) in ("true", "false"):
            config[flag] = config[flag] == "true"
    check_shape(config)
    return config


def check_tables(config: dict[str, Any]) -> None:
    names = [entry["name"] for entry in config["experiments"]]
    for entry in config["experiments"]:
        if isinstance(table := entry.get("table"), dict):
            with at_key(f"experiments[{entry['name']}].table.beside"):
                check_known("experiment", [table["beside"]], names)


def chosen_experiments(config: dict[str, Any]) -> list[dict[str, Any]]:
    """List the experiments that `only` leaves."""
    names = [entry["name"] for entry in config["experiments"]]
    wanted = config.get("only") or names
    with at_key("only"):
        check_known("experiment", wanted, names)
    return [entry for entry in config["experiments"] if entry["name"] in wanted]

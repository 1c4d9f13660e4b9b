"""Handing a text to the reader of a format."""

import importlib

from vc.io.formats import FORMATS, TABLE_OPTIONS
from vc.io.formats.parsed import Parsed
from vc.io.graph_text import Source
from vc.io.options import VALUE_NAMES, ReadOptions, picked, refuse_options


def parse(format: str, source: Source, options: ReadOptions) -> Parsed:
    module, function, takes = FORMATS[format]
    refuse_options(source, options, *sorted({*TABLE_OPTIONS, "label"} - set(takes)))
    if "value" not in takes and "length" not in takes:
        refuse_options(source, options, "length")
    if "value" in takes and options.length not in (None, *VALUE_NAMES):
        problem = "an edge has only one value in this format; call it weight"
        raise source.error(None, f"--length {options.length}: {problem}")
    if "pick" not in takes:
        picked(source, options, [""], "graphs")
    reader = getattr(importlib.import_module(module), function)
    parsed: Parsed = reader(source, options)
    return parsed

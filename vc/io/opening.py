"""From a file's bytes to its text, whatever it is packed or wrapped in."""

from vc.io.decoding import decoded
from vc.io.detection import unwrap_json
from vc.io.graph_text import Source
from vc.io.options import ReadOptions
from vc.io.tables.sheets import container_of, from_container


def text_of(
    name: str, content: bytearray, encoding: str | None, options: ReadOptions
) -> tuple[Source, ReadOptions]:
    """Give a file's text. A workbook or a Parquet file becomes CSV, and the options say so."""
    if container := container_of(content):
        return from_container(container, Source(name, content), options)
    source = Source(**vars(decoded(name, content, encoding)))
    unwrap_json(source)
    return source, options

"""From a file's bytes to its text."""

import gzip
import io
import json
import sys
import tarfile
import zipfile

import pytest
from oracles import graph_of

import vc
from vc.io import unpacking

GRAPHML = (
    '<?xml version="1.0" encoding="{}"?>\n<graphml><graph><node id="{}"/><node id="a"/>\n'
    '<edge source="{}" target="a"/></graph></graphml>'
)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Zoë", "cp1252"),
        ("Юля", "cp866"),
        ("表", "shift_jis"),
        ("农场", "gbk"),
        ("Zoë", "utf-16-le"),
    ],
)
def test_other_bytes_than_utf_8_need_their_encoding(read, name, encoding):
    content = f"from,to\na,{name}\n".encode(encoding)
    with pytest.raises(vc.InputError, match=r"line 2: .*--encoding"):
        read(content)
    assert read(content, encoding=encoding) == graph_of(f"a-{name}")
    assert read(f"a,{name}\n".encode("utf-8-sig"), encoding=encoding) == graph_of(f"a-{name}")


@pytest.mark.parametrize(
    ("name", "encoding"), [("Zoë", "iso-8859-1"), ("Юля", "windows-1251"), ("Юля", "utf-16")]
)
def test_xml_declares_its_own_encoding(read, name, encoding):
    assert read(GRAPHML.format(encoding, name, name).encode(encoding)) == graph_of(f"a-{name}")


@pytest.mark.parametrize("declared", ["utf-8", "utf-16", "shift_jis", "klingon"])
def test_a_declaration_that_the_parser_cannot_follow(read, declared):
    content = GRAPHML.format(declared, "表", "表").encode("shift_jis")
    with pytest.raises(vc.InputError, match=r"line \d: .*--encoding"):
        read(content)
    assert read(content, encoding="shift_jis") == graph_of("a-表")


def test_wrappings_are_named(read):
    with tarfile.open(fileobj=(archive := io.BytesIO()), mode="w:gz") as tar:
        tar.addfile(tarfile.TarInfo("edges.txt"))
    with pytest.raises(vc.InputError, match="tar archive"):
        read(archive.getvalue())
    with pytest.raises(vc.InputError, match="Markdown"):
        read("Here it is:\n```csv\n1,2\n2,3\n```\n")
    assert read("1 2\n", name="unpacked.txt.gz") == graph_of("1-2")


def test_unpacking_ends_before_memory_does(read, monkeypatch):
    monkeypatch.setattr(unpacking, "available_bytes", lambda: 2**26)
    with zipfile.ZipFile(workbook := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sheet.xml", b" " * 2**26)
    # Its damaged end is never reached.
    lines = 8 * gzip.compress(b"1 2\n" * 2**20, 1) + b"\x1f\x8b"
    for content in (lines, workbook.getvalue()):
        with pytest.raises(vc.InputError, match="GiB of free memory"):
            read(content)


@pytest.mark.parametrize(
    "words",
    [["cut"], ["cut", "--all"], ["pairs"], ["failures"], ["components"], ["pairs", "--csv", "-"]],
)
def test_a_name_does_not_steer_the_terminal(words, run_vc, tmp_path, monkeypatch):
    name = "\x1b]0;x\x07\x9b2J\u202e"
    links = [{"source": "a", "target": name}, {"source": name, "target": "b"}]
    nodes = [{"id": own} for own in ("a", "b", name)]
    (tmp_path / "g.json").write_text(json.dumps({"nodes": nodes, "links": links}))
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    _, printed, said = run_vc(*words, "g.json")
    assert r"\x1b]0;x\x07\x9b2J\u202e" in printed
    assert (printed + said).replace("\n", "").isprintable()
    assert run_vc("cut", "g.json", "--between", "a", "c")[2].strip().isprintable()

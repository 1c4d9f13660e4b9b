"""Writing whole files, through links, pipes and devices."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from vc.support.files import replacing, write_text


@pytest.mark.parametrize("is_there", [True, False])
def test_a_link_stays_and_its_file_is_replaced_whole(is_there, tmp_path):
    link, file = tmp_path / "link", tmp_path / "far" / "file"
    link.symlink_to("far/file")
    if is_there:
        write_text(file, "old")
    write_text(link, "new")
    with pytest.raises(ZeroDivisionError), replacing(link) as draft:
        draft.write_text(f"{draft.write_text('half') / 0}")
    assert (link.is_symlink(), file.read_text(), os.listdir(file.parent)) == (True, "new", ["file"])


def test_a_pipe_is_written_through(run_vc, tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    words = "generate", "planted", "--n", 30, "--kappa", 2
    with ThreadPoolExecutor() as pool:
        received = pool.submit(pipe.read_text)
        status = run_vc(*words, "-o", pipe)[0]
        if status:
            pipe.write_text("")  # lets the reader go
    run_vc(*words, "-o", "file")
    assert (status, pipe.is_fifo(), received.result()) == (0, True, (tmp_path / "file").read_text())


def test_standard_output_that_is_a_file_keeps_what_it_has(tmp_path):
    code = "from vc.support.files import write_text; print('a'); write_text('/dev/stdout', 'b')"
    with open(tmp_path / "out", "w") as stream:
        subprocess.run([sys.executable, "-c", code], stdout=stream, check=True)
    assert (tmp_path / "out").read_text() == "a\nb"


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o444], ids=oct)
def test_a_file_that_is_written_over_keeps_its_permissions(mode, tmp_path):
    path = tmp_path / "private"
    path.touch()
    path.chmod(mode)
    with replacing(path) as draft:
        draft.write_text("new")
        assert draft.stat().st_mode & 0o077 == 0
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("new", mode)

"""A batch's job: the runs that its graphs still lack, made in a process of their own."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from vc.study.records import read_record, write_record
from vc.study.running import batch_process
from vc.study.running.machine import cpu_model
from vc.study.running.provenance import software
from vc.study.running.work_order import Entry, Order, open_entries
from vc.support.errors import InputError
from vc.support.files import PathLike

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def _run_process(order: Order) -> int:
    with subprocess.Popen(
        [sys.executable, "-m", batch_process.__name__],
        stdin=subprocess.PIPE,
        env=os.environ | _ONE_THREAD,
        start_new_session=True,
    ) as process:
        assert process.stdin
        process.stdin.write(json.dumps(order).encode() + b"\n")
        process.stdin.flush()
        return process.wait()


def _entries(order: Order) -> list[Entry]:
    return [entry for graph in order["graphs"] for entry in open_entries(order, graph)]


def _make_runs(order: Order) -> None:
    with tempfile.TemporaryDirectory(prefix="vc-") as scratch:
        order = order | {"scratch": scratch}
        for restarts in range(len(order["graphs"]), -1, -1):
            status = _run_process(order | {"share_kernels": True, "restarts": restarts})
            if status != batch_process.RESTART:
                break
        if status < 0:  # a kernel that killed it should die in a worker, as a crashed run
            status = _run_process(order | {"share_kernels": False, "restarts": 0})
        if status == batch_process.BAD_INPUT:
            raise InputError(Path(scratch, "error").read_text())
        if status:
            raise InputError(f"the process that runs the solvers ended with status {status}")


def run_batch(order: Order, receipt: PathLike) -> None:
    order = order | {"made_with": {"cpu": cpu_model(), **software()}}
    if any(ledger.due(task) for task, ledger in _entries(order)):
        _make_runs(order)
    records = sorted({file for _, ledger in _entries(order) for file in ledger.files()})
    write_record(receipt, {"records": records})


def withdraw_false_receipts(folder: PathLike) -> None:
    """Have a batch run again if one of its records was deleted."""
    for receipt in Path(folder).glob("*.json"):
        try:
            is_true = all(map(os.path.exists, read_record(receipt)["records"]))
        except InputError:
            is_true = False
        if not is_true:
            receipt.unlink()

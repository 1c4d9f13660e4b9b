"""A batch's job: passes over its graphs, each in a new process."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from vc.study.records import read_record, write_record
from vc.study.running import pass_process
from vc.study.running.machine import cpu_model
from vc.study.running.provenance import software
from vc.study.running.work_order import Entry, Order, open_entries
from vc.support.errors import InputError
from vc.support.files import PathLike

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def _run_pass(order: Order) -> int:
    with subprocess.Popen(
        [sys.executable, "-m", pass_process.__name__],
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


def run_batch(order: Order, receipt: PathLike, previous: PathLike | None = None) -> None:
    """`previous` is the receipt of the batch's job before this one."""
    before = read_record(previous) if previous else {"passes": 0, "pass_started": 0.0}
    passes, started = before["passes"], before["pass_started"]
    with tempfile.TemporaryDirectory(prefix="vc-") as scratch:
        order = order | {"made_with": {"cpu": cpu_model(), **software()}, "scratch": scratch}
        share_kernels = True
        while any(ledger.due(task) for task, ledger in _entries(order)):
            time.sleep(min(max(started + order["gap"] - time.time(), 0), order["gap"]))
            started = time.time()
            status = _run_pass(order | {"pass": passes, "share_kernels": share_kernels})
            if status == pass_process.BAD_INPUT:
                raise InputError(Path(scratch, "error").read_text())
            if status > 0 or (status < 0 and not share_kernels):
                raise InputError(f"the process that runs the solvers ended with status {status}")
            # If a kernel killed it, that kernel should next die in a worker, as a crashed run.
            share_kernels &= status == 0
            passes += 1
            if status == 0 and not order["is_last"]:
                break
        records = sorted({file for _, ledger in _entries(order) for file in ledger.files()})
    write_record(receipt, {"records": records, "passes": passes, "pass_started": started})


def withdraw_false_receipts(folder: PathLike) -> None:
    """Have a batch run again if one of its records was deleted."""
    for receipt in Path(folder).glob("*.json"):
        try:
            is_true = all(map(os.path.exists, read_record(receipt)["records"]))
        except InputError:
            is_true = False
        if not is_true:
            receipt.unlink()

"""One study with solvers that are wrong, stall, crash or have helpers. None may be flattered."""

import shutil
import sys
from pathlib import Path

import pandas as pd
import pytest

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells of threads"),
]


def test_none_looks_better_than_it_is(project):
    def table(name, folder="tables", **options):
        return pd.read_csv(project.results / folder / f"{name}.csv", **options)

    shutil.copytree(Path(__file__).with_name("flawed"), project.folder, dirs_exist_ok=True)
    said = project.stages("report").closing
    assert "fragile crashed in 1 run, first on half the ring=90;" in said
    assert "Quick & wrong, lucky and shell gave only sizes" in said
    assert "There is no fair time for 9 runs of crowded" in said
    assert "vc rerun results/t --graph own-ring-mean90" in said

    speedups = table("speedups").query("experiment == 'sizes'").set_index("algorithm")
    counted = speedups[["graphs", "graphs left out", "our success (%)", "their success (%)"]]
    assert counted.round().to_dict("split")["data"] == [
        [0, 3, 0, 100],  # wrong
        [3, 0, 33, 100],  # lucky, twice
        [3, 0, 33, 100],
        [2, 1, 78, 100],  # fragile, against the rival that is right
        [0, 3, 100, 100],  # crowded
    ]
    success = table("success", "figures").set_index("algorithm")
    assert success.loc["stalling", ["right", "runs"]].tolist() == [3, 6]

    *_, last_graph, finished, right = [
        [cell.strip() for cell in line.split("|")[5:-1]]
        for line in (project.results / "tables/sizes.results.md").read_text().splitlines()
        if line.startswith("|")
    ]
    assert [cell.strip("*0123456789.,") for cell in last_graph] == [
        *["", "‡", "†", "†", "crash", "mem", "", "", "§", ""]
    ]
    assert not [cell for cell in last_graph if cell.startswith("**") and not cell.endswith("**")]
    assert finished == [*4 * ["100"], "77.8", "66.7", *4 * ["100"]]
    assert right == ["100", "0", "33.3", "33.3", "77.8", "66.7", *4 * ["100"]]

    times = table("sizes.time", "figures").query("given_mean == 10").set_index("algorithm")
    assert times.loc[["wrong", "right"], "wrong"].tolist() == [3, 0]
    versions = table("versions.time", "figures", dtype=str)["version"]
    assert list(versions.unique()) == ["1.1", "1.10", "'-a"]
    assert set(table("versions.time2", "figures")["version"]) == {"'-a"}
    assert set(table("versions.time3", "figures")["hint"]) == {"{a}", "b}"}

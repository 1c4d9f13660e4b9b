import functools
import sys
import textwrap
from pathlib import Path

import pytest
import yaml
from batches import forget_users_files
from made_up import named

import vc
from vc.study.config.comparisons import comparisons_of
from vc.study.config.loading import load_study
from vc.study.config.plan import Plan
from vc.study.config.ranges import expand
from vc.study.config.schema import load_schema
from vc.study.config.study import Comparison
from vc.study.config.sweeps import _all_family_keys
from vc.study.config.yaml_file import complete_config, config_text, read_config
from vc.study.graphs.families import FAMILIES

ROOT = Path(__file__).resolve().parents[3]
EXPERIMENT = {"name": "e", "family": "planted", "n": 100, "kappa": 4}


def config(experiment=(), **top):
    entry = {k: v for k, v in (EXPERIMENT | dict(experiment)).items() if v is not None}
    return {"name": "test", "experiments": [entry], **top}


def comparisons(study):
    return comparisons_of(study.config, study.experiments[0].contents.solvers)


def paths(raw):
    return {(job.files.records, job.task.id) for job in Plan(load_study(raw)).assignments()}


READ = {"n": None, "kappa": None}
LEAN = {"name": "lean", "algorithm": "local2+"}
SOLVER = {"name": "s", "command": [sys.executable, "{graph}"]}


@pytest.mark.parametrize(
    ("raw", "message"),
    [
        (config(seed=3), r"top level\): unknown key 'seed'. Did you mean 'seeds'"),
        ({"experiments": [EXPERIMENT]}, "add the key 'name'"),
        (config(name="../up"), "key name: expected a name"),
        (config(name="ok\n"), "key name: expected a name"),
        (config(experiments={"e": EXPERIMENT}), "key experiments: expected a list"),
        (config(experiments=[EXPERIMENT, EXPERIMENT]), "'e' is taken"),
        (config(seeds=0), "key seeds: expected a number of runs"),
        (config(time_limit="1 min"), "key time_limit: expected a number of seconds"),
        (config(algorithms=["local3"]), "key algorithms: unknown algorithm 'local3'"),
        (
            config({"kapa": 4, "kappa": None}),
            r"experiments\[e\]: unknown key 'kapa'. Did you mean 'kappa'",
        ),
        (config({"famly": "planted", "family": None}), "Did you mean 'family'"),
        (config({"kappa": None}), r"experiments\[e\].kappa: add this key"),
        (
            config({"family": "plantd"}),
            r"\[e\].family: unknown family 'plantd'. Did you mean 'planted'",
        ),
        (config({"n": [100, 8]}), r"experiments\[e\]: n=8 .* raise n to at least 10"),
        (config({"n": 10.5}), "n must be a whole number"),
        (config({"n": "1,000"}), "n must be a whole number"),
        (config({"n": []}), r"\[e\].n: the list is empty"),
        (config({"n": {"from": 9, "to": 1}}), r"\[e\].n: this range goes nowhere"),
        (config({"n": {"from": 1, "too": 9}}), "Did you mean 'to'"),
        (config({"n": 10**12}), "at most"),
        (config({"n": {"from": 20, "to": float("nan")}}), "finite numbers"),
        (config({"n": {"from": 20, "to": 30, "step": float("nan")}}), "finite numbers"),
        (config({"n": {"from": 99, "to": 9999}, "graphs": 500}), "make 4,950,500 graphs"),
        (config(labels=functools.reduce(lambda a, _: [a], range(2000), 0)), "labels: it is nested"),
        (config(labels=functools.reduce(lambda a, _: 9 * [a], range(12), 0)), "aliases written"),
        (config(only="f"), "key only: unknown experiment 'f'"),
        (config(page={"width_mm": 5}), "a width from 60"),
        (config({"plot": {"algorithms": ["exact"]}}), "unknown algorithm of this experiment"),
        (config({"plot": {"log": "z"}}), "unknown value 'z'"),
        (config(solvers=[LEAN | {"threads": 2}]), "'threads' is for a solver of your own"),
        (config({"family": "hyperbolic", "kappa": None, "n": 20}), "at least 65"),
        (config({"plot": "tmie"}), r"\[e\].plot: unknown plot 'tmie'"),
        (config({"plot": {"kind": "time", "x": "size"}}), "unknown column 'size'"),
        (config({"plot": "edges", "algorithms": ["hrg"]}), "needs one of local1"),
        (config({"cores": "some"}), r"\[e\].cores: expected 'all'"),
        (config({"table": {"beside": "f"}}), "table.beside: unknown experiment 'f'"),
        (
            config({"transform": "arcs"}, algorithms=["networkx"]),
            "networkx is not right for the digraphs",
        ),
        (
            config({"family": "snap", "datasets": "soc-epinions", **READ}),
            "Did you mean 'soc-Epinions1'",
        ),
        (
            config({"family": "files", "paths": "none.txt", **READ}),
            r"\[e\].paths: no file 'none.txt'",
        ),
        (
            config(compare=[{"algorithm": "exact", "against": "hrg"}]),
            "key compare: unknown algorithm",
        ),
        (config(solvers=[SOLVER | {"name": "HRG"}]), "'HRG' is taken"),
        (config(solvers=[LEAN | {"algorithm": "local3"}]), r"\[lean\].algorithm: unknown"),
        (config(solvers=[LEAN | {"options": {"budgit": 1}}]), "Did you mean 'budget'"),
        (config(solvers=[LEAN | {"options": {"budget": [1, 0]}}]), "budget: expected a number"),
        (config(solvers=[LEAN | {"options": {"flows": 1.5}}]), "flows: expected a whole number"),
        (config(solvers=[LEAN | {"options": {"order": "scanned"}}]), "Did you mean 'scan'"),
        (config(solvers=[LEAN | {"options": {"charge_source": 1}}]), "expected true, false"),
        (config(solvers=[LEAN | {"options": {"paths": "depth"}}]), "Did you mean 'depth_first'"),
        (config(solvers=[LEAN | {"options": {"draw_last": True}}]), "option of local2"),
        (config(solvers=[LEAN | {"algorithm": "hrg", "options": {"flows": 1}}]), "option of hrg"),
        (config(solvers=[LEAN | {"algorithm": "exact", "options": {"flows": 1}}]), "no options"),
        (config(solvers=[{"name": "s"}]), r"solvers\[s\]: give either"),
        (config(solvers=[SOLVER | {"command": ["no-such", "{graph}"]}]), "no program 'no-such'"),
        (config(solvers=[SOLVER | {"command": ["ls", {"graph": None}]}]), "quotation marks"),
        (config(solvers=[SOLVER | {"command": ["{folder}/x", "{graph}"]}]), "solver_folder=PATH"),
        (config(solvers=[SOLVER | {"output": r"(\d+)"}]), "needs a group"),
        (config(solvers=[{"name": "s", "callable": "math:nothing"}]), "no function 'nothing'"),
        (config(solvers=[{"name": "s", "callable": "none.py:f"}]), "cannot load none.py"),
    ],
)
def test_a_bad_config_names_the_key_and_the_mend(raw, message):
    with pytest.raises(vc.InputError, match=message):
        load_study(raw)


def test_lists_and_ranges():
    assert expand([1, {"from": 2, "to": 7, "step": 2}, 4, 1e3]) == [1, 2, 4, 6, 1000]
    assert expand({"from": 10, "to": 1000, "times": 10}) == [10, 100, 1000]
    assert expand({"from": 0.1, "to": 0.3, "step": 0.1}) == [0.1, 0.2, 0.3]


def test_what_names_a_run():
    first = paths(config())
    assert first < paths(config({"n": [100, 200], "graphs": 2}))
    assert first == paths(config({"name": "other", "plot": "time_per_vertex", "side": 5}))
    assert first == paths(config(seeds=4, replays=False))
    for change in (
        {"time_limit": 5},
        {"exclusive": "true"},
        {"memory_limit_mb": 999},
    ):
        assert not first & paths(config(**change))


def test_editing_an_outside_solver_renames_its_runs(tmp_path):
    script = tmp_path / "solve.py"
    raw = config(
        algorithms=["s"], solvers=[{"name": "s", "command": ["{python}", str(script), "{graph}"]}]
    )
    script.write_text("print(1)")
    before = paths(raw)
    script.write_text("print(2)")
    forget_users_files()
    assert paths(raw) != before


@pytest.mark.parametrize(
    "path", sorted([*ROOT.glob("config/*.yaml"), *ROOT.glob("workflow/starter/*.yaml")])
)
def test_the_presets_are_valid(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "data" / "networks").mkdir(parents=True)
    for name in ("email-Enron", "dblp-2010", "cnr-2000"):
        (tmp_path / "data" / "networks" / f"{name}.txt.gz").touch()
    (tmp_path / "benchmarks").symlink_to(ROOT / "benchmarks")
    for program in ("LOCAL1", "LOCAL1+", "LOCAL2+", "HRG"):
        (tmp_path / f"ou{program}").touch(0o755)
        (tmp_path / f"dd{program}").touch(0o755)
    study = load_study(yaml.safe_load(path.read_text()) | {"solver_folder": str(tmp_path)})
    assert study.name in ((path.stem,) if path.stem != "config" else ("default", "starter"))


def test_every_key_is_documented():
    def keys(schema):
        if isinstance(schema, dict):
            yield from schema.get("properties", ())
            for part in schema.values():
                yield from keys(part)

    manual = (ROOT / "config/README.md").read_text()
    assert not {
        key for key in [*keys(load_schema()), *_all_family_keys()] if f"`{key}`" not in manual
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_config_as_editors_save_it(tmp_path, encoding):
    (tmp_path / "c.yaml").write_bytes("name: a\r\ntitle: Zoë\r\n".encode(encoding))
    overrides = {"name": "b"}
    complete_config(overrides, [], tmp_path / "c.yaml")
    assert overrides == {"name": "b", "title": "Zoë"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3\n", "line 3: .*duplicate key .a.; remove one"),
        ("a:\n\tb: 1\n", "line 2: bad YAML"),
        ("", "expected keys"),
    ],
)
def test_bad_yaml(tmp_path, text, message):
    (tmp_path / "c.yaml").write_text(text)
    with pytest.raises(vc.InputError, match=message):
        complete_config({}, [tmp_path / "c.yaml"], "unused")


def names(study):
    return [str(task.name) for task in study.experiments[0].tasks]


def test_options_are_swept_and_a_wider_sweep_keeps_its_runs():
    def raw(budget, **top):
        lean = LEAN | {"options": {"order": "scan", "budget": budget}}
        return config(algorithms=["local2+", "lean"], solvers=[lean], **top)

    study = load_study(raw({"from": 1, "to": 2}))
    assert names(study) == ["local2+", "lean(budget=1)", "lean(budget=2)"]
    assert study.experiments[0].tasks[2].solver.options == {"budget": 2, "order": "scan"}
    assert Comparison(named("lean(budget=1)"), (named("local2+"),)) in comparisons(study)
    assert paths(raw(2)) < paths(raw([1, 2])) < paths(raw([1, 2, 0.5]))
    chosen = load_study(raw([1, 2], compare=[{"algorithm": "local2+", "against": "lean"}]))
    assert list(map(str, comparisons(chosen)[0].against)) == names(study)[1:]


def test_as_published_sets_the_authors_choices_and_variants_start_from_them():
    def options(**top):
        lean = LEAN | {"options": {"paths": ["shortest", "depth_first"]}}
        names = ["local1", "local1+", "local2", "local2+", "hrg", "exact", "lean"]
        study = load_study(config(algorithms=names, solvers=[lean], **top))
        return {str(task.name): task.solver.options for task in study.experiments[0].tasks}

    shared = {"order": "published", "past_delta": True, "shuffled_draws": True}
    local = shared | {"charge_source": True, "paths": "depth_first"}
    assert options(as_published="true") == {
        **dict.fromkeys(["local1", "local2+", "lean(paths=depth_first)"], local),
        **{name: {} for name in ("local2", "exact")},
        "local1+": local | {"draw_last": True},
        "hrg": shared,
        "lean(paths=shortest)": local | {"paths": "shortest"},
    }
    assert [name for name, given in options().items() if given and "lean" not in name] == []
    assert not paths(config()) & paths(config(as_published=True))


def test_an_experiment_that_only_counts_successes_has_no_replays():
    def replays(experiment, **top):
        return load_study(config(experiment, **top)).experiments[0].tasks[0].replays

    assert replays({})
    assert replays({"plot": ["success", "time"]})
    assert replays({"plot": "success", "replays": True})
    assert not replays({"plot": "success"})
    assert not replays({}, replays="false")


def test_all_solvers_of_a_graph_are_in_one_batch():
    other = EXPERIMENT | {"name": "f", "n": [100, 10**5], "algorithms": ["exact"]}
    first = EXPERIMENT | {"n": list(range(100, 125)), "plot": "edges"}
    plan = Plan(load_study(config(experiments=[first, other])))
    timed = [batch for batch in plan.batches().values() if not batch.counting]
    assert [len(batch.graphs) for batch in timed] == [1, 10, 10, 4, 1]
    assert [task.solver.name for task in timed[0].graphs[0][1]][-2:] == ["hrg", "exact"]
    batched = {(i.id, t.id) for b in plan.batches().values() for i, ts in b.graphs for t in ts}
    assert batched == {(job.instance.id, job.task.id) for job in plan.assignments()}


def test_a_cluster_job_finds_its_batch_without_knowing_what_was_left_out(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    planted = {"family": "planted", "kappa": 4}
    cases = [planted | {"n": 100}, {"family": "snap", "datasets": "email-Eu-core"}]
    cases += [{"family": "snap", "datasets": "ca-HepPh", "cores": "all"}, planted | {"n": 200}]
    study = load_study(config(experiments=[{"name": "e", "cases": cases}]))
    main, remote = Plan(study, {"email-Eu-core": "", "ca-HepPh": ""}), Plan(study)
    assert len(main.batches()) == 2
    assert main.batches().keys() < remote.batches().keys()
    assert main.lots().keys() < remote.lots().keys()


def test_hyperbolic_graphs_are_left_out_without_networkit(monkeypatch):
    cases = [{"family": "planted", "n": 100, "kappa": 4}, {"family": "hyperbolic", "n": 100}]
    plan = Plan(load_study(config(experiments=[{"name": "e", "cases": cases}])))
    monkeypatch.setitem(sys.modules, "networkit", None)
    plan.omit_unavailable(is_stored=lambda _: False)
    assert ["pip install networkit" in why for why in plan.omitted.values()] == [True]
    assert {job.instance.recipe.family for job in plan.assignments()} == {"planted"}


def test_only_leaves_some_experiments():
    experiments = [EXPERIMENT | {"name": name} for name in "abc"]
    for only, left in (("b", ["b"]), ("c,a", ["a", "c"]), (["c"], ["c"]), (None, ["a", "b", "c"])):
        study = load_study(config(experiments=experiments, only=only))
        assert [experiment.name for experiment in study.experiments] == left


def test_a_solver_is_left_out_where_the_program_that_it_requires_is_missing(tmp_path):
    program = tmp_path / "countg"
    peer = {"name": "peer", "callable": f"{ROOT}/benchmarks/small_graphs.py:nauty"}
    settings = {
        "solvers": [peer | {"requires": str(program)}],
        "compare": [{"algorithm": "exact", "against": "peer"}],
    }
    raw = config(algorithms=["exact", "peer"], **settings)
    assert names(load_study(raw)) == ["exact"]
    with pytest.raises(vc.InputError, match="lacks the program that it requires"):
        load_study(config(algorithms=["peer"], solvers=settings["solvers"]))
    found = []
    for release in ("one", "two"):
        program.write_text(release)
        program.chmod(0o755)
        forget_users_files()
        found.append(paths(raw))
    assert names(load_study(raw)) == ["exact", "peer"]
    assert found[0] != found[1]


TYPED = """name: t
algorithms: [f, c]
solvers:
  - {name: f, callable: "mine.py:solve", options: {eps: 1e-3, mode: no}}
  - {name: c, command: [echo, 1.10, 010, true, 1e3, ~, "{graph}"]}
experiments: [{name: e, family: gnp, n: 1e2, p: 5e-2}]
"""


@pytest.mark.parametrize("way", ["default", "--configfile", "module"])
def test_a_config_means_what_was_typed(way, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text("def solve(graph, seed, eps, mode): pass")
    Path("c.yaml").write_text(
        "study:\n" + textwrap.indent(TYPED, "  ") if way == "module" else TYPED
    )
    raw = {"seeds": 1} | ({} if way == "default" else yaml.safe_load(TYPED)) | {"name": "other"}
    complete_config(raw, *(([], "c.yaml") if way == "default" else (["c.yaml"], None)))
    study = load_study(raw)
    function, command = (task.solver for task in study.experiments[0].tasks)
    assert (study.name, function.options) == ("other", {"eps": 0.001, "mode": "no"})
    assert command.target == ["echo", "1.10", "010", "true", "1e3", "~", "{graph}"]
    assert study.experiments[0].recipes[0].parameters == {"n": 100, "p": 0.05}


def test_a_stored_config_reads_as_it_was_written(tmp_path):
    raw = {"name": "1e5", "labels": {"n": "no", "010": "1.10"}, "time_limit": 1e-7}
    (tmp_path / "c.yaml").write_text(config_text(raw))
    assert list(read_config(tmp_path / "c.yaml").items()) == list(raw.items())


def test_a_study_with_too_many_runs_is_refused():
    experiment = {"name": "e", "family": "planted", "n": 50, "kappa": 3, "graphs": 100}
    with pytest.raises(vc.InputError, match="4,000,000 runs, and can have 1,000,000"):
        load_study({"name": "t", "seeds": 10_000, "experiments": [experiment]})


def test_directed_makes_digraphs_of_gnp_under_names_of_their_own():
    def recipes(**keys):
        entry = {"name": "e", "family": "gnp", "n": 30, "p": 0.5, **keys}
        return load_study({"name": "s", "experiments": [entry]}).experiments[0].recipes

    plain, digraph = recipes(directed=[False, True])
    assert [plain] == list(recipes())
    assert (plain.id, plain.directed, digraph.directed) == ("gnp-n30-p0_5-seed0", False, True)
    assert digraph.id != plain.id
    assert FAMILIES["gnp"].build(digraph.parameters, 0).directed
    with pytest.raises(vc.InputError, match="directed must be true or false"):
        recipes(directed="yes")

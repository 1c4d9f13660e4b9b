"""A study as the workflow sees it, once its config has been checked and expanded."""

from dataclasses import dataclass, field
from typing import Any

from vc.io.snap import Dataset
from vc.study.config.tasks import Task
from vc.study.measuring.solver import Solver
from vc.study.names import SolverName

GRAPHS = "data/graphs"
SNAP_FILES = "data/snap"
BUILDS = "data/builds"
TRANSFORMS = ("none", "shuffle", "arcs")


@dataclass(frozen=True)
class UserGenerator:
    """The function of a user's family."""

    target: str  # "file.py:function"
    digest: str  # of its code


@dataclass(frozen=True)
class GraphRecipe:
    """How a graph is generated or read. It is stored once, whichever studies use it."""

    id: str  # the start of its files' names, with no dot
    family: str
    label: str  # for people
    parameters: dict[str, Any]  # of the generator, or of the reader
    n: int  # roughly, for planning
    m: int
    seed: int = 0
    directed: bool = False  # if the config tells
    columns: dict[str, Any] = field(default_factory=dict)  # its parameters, as the tables have them
    generator: UserGenerator | None = None
    download: Dataset | None = None

    @property
    def is_read(self) -> bool:
        return self.family in ("snap", "files")

    @property
    def source(self) -> str | None:
        """Names the graphs that a study leaves out together, if they cannot be had."""
        if self.family == "snap":
            return self.parameters["dataset"]
        return "The hyperbolic family" if self.family == "hyperbolic" else None


@dataclass(frozen=True)
class ChosenCores:
    """The k-cores of a recipe's graph that an experiment asks for."""

    recipe: GraphRecipe
    cores: list[int | None] | None  # [None] is the whole graph; None, all with 1 < κ < δ


@dataclass(frozen=True)
class Instance:
    """A graph that solvers run on: that of a recipe, or a core of it, perhaps transformed."""

    recipe: GraphRecipe
    core: int | None = None
    transform: str = "none"

    @property
    def id(self) -> str:
        core = "" if self.core is None else f".core{self.core}"
        return self.recipe.id + core + ("" if self.transform == "none" else f".{self.transform}")

    @property
    def whole(self) -> "Instance":
        """The recipe's own graph, from which this one is derived."""
        return Instance(self.recipe)

    @property
    def label(self) -> str:
        core = "" if self.core is None else f" {self.core}-core"
        change = {"none": "", "shuffle": ", shuffled", "arcs": ", as arcs"}[self.transform]
        return self.recipe.label + core + change


@dataclass(frozen=True)
class Plot:
    name: str
    kind: str
    x: str = "graph"  # empty if it pools all graphs
    panels: tuple[str, ...] = ()
    panel_values: tuple[Any, ...] = ()
    y: str = ""  # a column, in place of the kind's own
    algorithms: tuple[str, ...] = ()  # all, if none is named
    log: str | None = None  # the logarithmic axes; None leaves that to the figure
    fit: bool = False
    against: tuple[str, ...] = ()  # the fastest of these on each graph; the kind chooses if empty


@dataclass(frozen=True)
class Page:
    """The page that figures and tables are made for."""

    width_mm: float = 140
    font_pt: float = 8


@dataclass(frozen=True)
class Contents:
    """What an experiment's plots can draw on."""

    parameters: dict[str, dict[str, Any]]  # by the id of each recipe
    families: list[str]
    has_variants: bool  # cores or transforms, which one recipe has several of
    solvers: dict[SolverName, str | None]  # each with the algorithm of ours that it is, if any
    may_count: bool  # whether a solver of the user's may report counters

    @property
    def comparable(self) -> list[dict[str, Any]]:
        """The graphs' parameters, if they mean the same in all: those of one family do."""
        return list(self.parameters.values()) if len(self.families) == 1 else []

    @classmethod
    def of(
        cls, chosen_cores: list[ChosenCores], transforms: list[str], solvers: list[Solver]
    ) -> "Contents":
        recipes = [chosen.recipe for chosen in chosen_cores]
        return cls(
            parameters={recipe.id: recipe.columns for recipe in recipes},
            families=sorted({recipe.family for recipe in recipes}),
            has_variants=len(transforms) > 1 or any(c.cores != [None] for c in chosen_cores),
            solvers={SolverName.of(solver): solver.variant_of for solver in solvers},
            may_count=any(solver.is_users for solver in solvers),
        )


@dataclass(frozen=True)
class Experiment:
    name: str
    title: str
    chosen_cores: list[ChosenCores]
    transforms: list[str]
    tasks: list[Task]
    plots: list[Plot]
    give_up: str | None = None  # the parameter along which a solver is given up

    @property
    def recipes(self) -> list[GraphRecipe]:
        return [chosen.recipe for chosen in self.chosen_cores]

    @property
    def contents(self) -> Contents:
        return Contents.of(self.chosen_cores, self.transforms, [task.solver for task in self.tasks])


@dataclass(frozen=True)
class Comparison:
    algorithm: SolverName
    against: tuple[SolverName, ...]  # the fastest of these on each graph


@dataclass(frozen=True)
class Study:
    name: str
    experiments: list[Experiment]
    exclusive: bool
    snap_mirror: str | None
    config: dict[str, Any]

    @property
    def folder(self) -> str:
        return f"results/{self.name}"

    @property
    def reuses(self) -> bool:
        return self.config.get("reuse_runs", False)

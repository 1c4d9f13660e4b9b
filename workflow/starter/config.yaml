# Run this study with `snakemake --cores 8`, then open results/starter/report.html.
name: starter
algorithms: [local1, local1+, local2+, hrg, exact]  # also: local2, igraph, networkx
as_published: true  # the first four run as the paper's own programs did
seeds: 3  # runs of each algorithm on each graph
time_limit: 60  # seconds per run

experiments:
  # Every combination of the parameters. Each takes a value, a list or a range.
  - name: sizes
    title: Planted cuts
    family: planted
    n: {from: 125, to: 1000, times: 2}
    kappa: 4
    graphs: 1  # random graphs per combination
    plot: time_per_vertex

  # Your own graphs, in any format that `vc cut` reads:
  # - name: mine
  #   family: files
  #   paths: ["graphs/*.csv"]
  #   cores: all  # every k-core with 1 < κ < δ; or a list of k; or leave out for the whole graph

# Your own families and solvers; vc's config/README.md explains them. Name the solvers under
# `algorithms`, and a family in an experiment.
# families:
#   - {name: beads, callable: "beads.py:make"}  # make(seed, **parameters) returns a graph
# solvers:
#   - {name: lean, algorithm: local2+, options: {budget: [1, 2, 3]}}
#   - {name: my-function, callable: "mine.py:solve"}  # solve(graph, seed) returns a cut
#   - name: my-program
#     command: [./my-program, "{graph}", "{seed}"]
#     output: 'connectivity (?P<size>\d+)'

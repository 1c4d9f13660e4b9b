# Speed against the paper's authors' programs, igraph and networkx. See docs/benchmark.md.
#   snakemake --cores 1 --configfile config/benchmark.yaml --config solver_folder=PATH
name: benchmark
exclusive: true
seeds: 3
time_limit: 120
replays: false  # the C++ programs take no seed, so a replay would be another run

# Each takes a number of runs and an edge list, and prints the cut's size and the seconds.
solvers:
  - name: cpp-local1
    command: ["{folder}/ouLOCAL1", 1, "{graph}"]
    output: &size_and_seconds '^(?P<size>\d+)\s+(?P<seconds>[\d.e+-]+)$'
  - {name: cpp-local1+, command: ["{folder}/ouLOCAL1+", 1, "{graph}"], output: *size_and_seconds}
  - {name: cpp-local2+, command: ["{folder}/ouLOCAL2+", 1, "{graph}"], output: *size_and_seconds}
  - {name: cpp-hrg, command: ["{folder}/ouHRG", 1, "{graph}"], output: *size_and_seconds}

compare:
  - {algorithm: local1, against: cpp-local1}
  - {algorithm: local1+, against: cpp-local1+}
  - {algorithm: local2+, against: cpp-local2+}
  - {algorithm: hrg, against: cpp-hrg}
  - {algorithm: exact, against: [cpp-local1, cpp-local1+, cpp-local2+, cpp-hrg]}
  - {algorithm: exact, against: [igraph, networkx]}
  - {algorithm: exact, against: plain-fan}
  - {algorithm: traversal, against: exact}
  - {algorithm: blocks, against: igraph-blocks}

experiments:
  - name: quick
    title: The graphs on which every program takes seconds
    cases:
      - &planted_1k {family: planted, n: 1000, kappa: 8}
      - &balanced {family: planted, n: 2000, kappa: 8, side: 1000}
      - &hyperbolic_4k {family: hyperbolic, n: 4096}
      - &astro {family: snap, datasets: ca-AstroPh, cores: 32}
    algorithms: [local1, local1+, local2+, hrg, exact, cpp-local1, cpp-local1+, cpp-local2+, cpp-hrg]

  - name: larger
    title: The larger graphs
    cases: &larger
      - &planted_10k {family: planted, n: 10000, kappa: [4, 8]}
      - &hyperbolic_32k {family: hyperbolic, n: 32768}
      - &epinions {family: snap, datasets: soc-Epinions1, cores: [9, 17]}
    algorithms: &local [local1, local1+, local2+, exact, cpp-local1, cpp-local1+, cpp-local2+]

  - name: larger-hrg
    title: HRG on the larger graphs
    cases: *larger
    algorithms: [hrg, cpp-hrg]
    seeds: 1

  # HRG is quadratic: a run would take a hundred times as long as at n = 10,000.
  - name: largest
    title: The largest graph
    cases: [&planted_100k {family: planted, n: 100000, kappa: 8}]
    algorithms: *local
    seeds: 1

  - name: floor
    title: The exact solver and one breadth-first traversal, on all ten graphs
    cases: &ten
      [*planted_1k, *planted_10k, *planted_100k, *balanced, *hyperbolic_4k, *hyperbolic_32k, *epinions, *astro]
    algorithms: [exact, traversal]
    seeds: 9

  - name: arcs
    title: The same ten with each edge as two arcs
    cases: *ten
    transform: arcs
    algorithms: [exact]
    seeds: 9

  - name: libraries
    title: Two cores small enough for igraph and networkx, and the smallest of the ten
    cases:
      - {family: snap, datasets: ca-AstroPh, cores: [52, 53]}
      - *planted_1k
    algorithms: [exact, igraph, networkx]

  - name: cliffs
    title: Hard cases for the exact solver, as generated and shuffled
    cases:
      - &circulant {family: circulant, n: 100000, kappa: 32}
      - &dense {family: gnp, n: 1000, p: 0.5}
      - &hep {family: snap, datasets: ca-HepPh, cores: 52}
      - {family: torus, width: 1000}
      - {family: regular, n: 1000000, degree: 8}
      - {family: circulant, n: 1000000, kappa: 2}
      - {family: hypercube, dimension: 16}
      - {family: bipartite, left: 8, right: 100000}
      - {family: snap, datasets: [soc-Epinions1, facebook_combined]}  # κ = 0 and 1
    transform: [none, shuffle]
    algorithms: [exact, traversal]

  - name: plain
    title: The three cases in which the untuned fan test is weak
    cases: [*circulant, *dense, *hep]
    algorithms: [exact, plain-fan]
    seeds: 1
    time_limit: 300

  - name: scale
    title: Planted cuts of up to 60 million edges (κ = 8)
    family: planted
    n: [100000, 300000, 1000000]
    kappa: 8
    algorithms: [exact, traversal]
    plot: time_per_vertex

  - name: blocks
    title: Cohesive blocks
    family: snap
    datasets: ca-CondMat
    cores: 16
    algorithms: [blocks, igraph-blocks]

  - name: hierarchies
    title: Cohesive blocks of whole networks
    family: snap
    datasets: [facebook_combined, soc-Epinions1]
    algorithms: [blocks]

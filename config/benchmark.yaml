# Speed against the paper's authors' programs, igraph, networkx and nauty. See docs/benchmark.md.
#   snakemake --cores 1 --configfile config/benchmark.yaml --config solver_folder=PATH
name: benchmark
exclusive: true
as_published: true
seeds: 3
time_limit: 120

solvers:
  - {name: one-cut, callable: "benchmarks/questions.py:one_cut"}
  - {name: one-pair, callable: "benchmarks/questions.py:one_pair"}
  - {name: local2+journal, algorithm: local2+, options: {budget: 2}}  # as in JEA2021
  # The programs of the branch JEA2021. Each takes a number of runs and an edge list, and prints the
  # cut's size and the seconds. They take no seed, so their replays are other runs.
  - name: cpp-local1
    command: ["{folder}/ouLOCAL1", 1, "{graph}"]
    output: &size_and_seconds '^(?P<size>\d+)\s+(?P<seconds>[\d.e+-]+)$'
  - {name: cpp-local1+, command: ["{folder}/ouLOCAL1+", 1, "{graph}"], output: *size_and_seconds}
  - {name: cpp-local2+, command: ["{folder}/ouLOCAL2+", 1, "{graph}"], output: *size_and_seconds}
  - {name: cpp-hrg, command: ["{folder}/ouHRG", 1, "{graph}"], output: *size_and_seconds}
  # For digraphs, theirs must be told k. So ours are told it too.
  - {name: dd-local1, command: ["{folder}/ddLOCAL1", "{k}", 1, "{graph}"], output: *size_and_seconds, decides: true}
  - {name: dd-local1+, command: ["{folder}/ddLOCAL1+", "{k}", 1, "{graph}"], output: *size_and_seconds, decides: true}
  - {name: dd-local2+, command: ["{folder}/ddLOCAL2+", "{k}", 1, "{graph}"], output: *size_and_seconds, decides: true}
  - {name: dd-hrg, command: ["{folder}/ddHRG", "{k}", 1, "{graph}"], output: *size_and_seconds, decides: true}
  - {name: told-local1, algorithm: local1, decides: true}
  - {name: told-local1+, algorithm: local1+, decides: true}
  - {name: told-local2+, algorithm: local2+, options: {budget: 2}, decides: true}
  - {name: told-hrg, algorithm: hrg, decides: true}
  - {name: proof, callable: "benchmarks/questions.py:proof"}
  - {name: scipy-search, callable: "benchmarks/questions.py:scipy_search"}
  - {name: warm, callable: "benchmarks/small_graphs.py:ours"}
  - {name: warm-backend, callable: "benchmarks/small_graphs.py:backend"}
  - {name: warm-igraph, callable: "benchmarks/small_graphs.py:igraph"}
  - {name: warm-pair, callable: "benchmarks/small_graphs.py:our_pair"}
  - {name: warm-igraph-pair, callable: "benchmarks/small_graphs.py:igraph_pair"}
  - {name: nauty, callable: "benchmarks/small_graphs.py:nauty", requires: countg}

compare:
  - {algorithm: local1, against: cpp-local1}
  - {algorithm: local1+, against: cpp-local1+}
  - {algorithm: local2+journal, against: cpp-local2+}
  - {algorithm: hrg, against: cpp-hrg}
  - {algorithm: one-cut, against: [cpp-local1, cpp-local1+, cpp-local2+, cpp-hrg]}
  - {algorithm: told-local1, against: dd-local1}
  - {algorithm: told-local1+, against: dd-local1+}
  - {algorithm: told-local2+, against: dd-local2+}
  - {algorithm: told-hrg, against: dd-hrg}
  - {algorithm: one-cut, against: [dd-local1, dd-local1+, dd-local2+, dd-hrg]}
  - {algorithm: scipy-search, against: one-cut}
  - {algorithm: scipy-search, against: proof}
  - {algorithm: one-cut, against: [igraph, networkx]}
  - {algorithm: exact, against: plain-fan}
  - {algorithm: traversal, against: one-cut}
  - {algorithm: traversal, against: exact}
  - {algorithm: traversal, against: blocks}
  - {algorithm: one-pair, against: traversal}
  - {algorithm: blocks, against: igraph-blocks}
  - {algorithm: warm, against: warm-igraph}
  - {algorithm: warm, against: nauty}
  - {algorithm: warm-backend, against: warm-igraph}
  - {algorithm: warm-pair, against: warm-igraph-pair}

experiments:
  - name: small
    title: Small planted graphs, on which a call's fixed cost counts
    family: planted
    n: [60, 120]
    kappa: [4, 8]
    algorithms: &every_program
      [local1, local1+, local2+journal, hrg, one-cut, cpp-local1, cpp-local1+, cpp-local2+, cpp-hrg]
    seeds: 9

  - name: warm
    title: Warm calls on small random graphs
    family: gnp
    n: [10, 30, 60]
    p: 0.5
    graphs: 3
    algorithms: [warm, warm-backend, warm-igraph, warm-pair, warm-igraph-pair, nauty]
    seeds: 1

  - name: quick
    title: The graphs on which every program takes seconds
    cases:
      - &planted_1k {family: planted, n: 1000, kappa: 8}
      - &planted_1500 {family: planted, n: 1500, kappa: 16}
      - &planted_2500 {family: planted, n: 2500, kappa: 4}
      - &planted_4k {family: planted, n: 4000, kappa: 8}
      - &balanced_1500 {family: planted, n: 1500, kappa: 4, side: 750}
      - &balanced_2k {family: planted, n: 2000, kappa: 8, side: 1000}
      - &balanced_4k {family: planted, n: 4000, kappa: 8, side: 2000}
      - &hyperbolic_4k {family: hyperbolic, n: 4096}
      - &astro {family: snap, datasets: ca-AstroPh, cores: [24, 32]}
      - &facebook {family: snap, datasets: facebook_combined, cores: 20}
    algorithms: *every_program

  - name: larger
    title: The larger graphs
    cases: &larger
      - &planted_10k {family: planted, n: 10000, kappa: [4, 8]}
      - &hyperbolic_32k {family: hyperbolic, n: 32768}
      - &epinions {family: snap, datasets: soc-Epinions1, cores: [9, 17]}
    algorithms: [local1, local1+, local2+journal, one-cut, cpp-local1, cpp-local1+, cpp-local2+]

  - name: larger-hrg
    title: HRG on the larger graphs
    cases: *larger
    algorithms: [hrg, cpp-hrg]
    seeds: 1
    time_limit: 300

  # LOCAL1 and HRG would take minutes and hours.
  - name: largest
    title: The largest graph
    cases: [&planted_100k {family: planted, n: 100000, kappa: 8}]
    algorithms: [local1+, local2+journal, one-cut, cpp-local1+, cpp-local2+]
    seeds: 1

  - name: floor
    title: The exact solver and one breadth-first traversal, on all those graphs
    cases: &all
      - *planted_1k
      - *planted_1500
      - *planted_2500
      - *planted_4k
      - *planted_10k
      - *planted_100k
      - *balanced_1500
      - *balanced_2k
      - *balanced_4k
      - *hyperbolic_4k
      - *hyperbolic_32k
      - *epinions
      - *astro
      - *facebook
    algorithms: [one-cut, traversal]
    seeds: 9

  - name: arcs
    title: The same with each edge as two arcs
    cases: *all
    transform: arcs
    algorithms: [one-cut]
    seeds: 9

  - name: directed
    title: Sparse digraphs
    family: sparse_directed
    cases:
      - {n: [1000, 5000, 10000], kappa: 4}
      - {n: [1000, 10000], kappa: 8}
    algorithms: &directed_programs
      [told-local1, told-local1+, told-local2+, one-cut, dd-local1, dd-local1+, dd-local2+]

  - name: directed-hrg
    title: HRG on those, as far as it takes a minute
    family: sparse_directed
    cases:
      - {n: [1000, 5000, 10000], kappa: 4}
      - {n: 1000, kappa: 8}
    algorithms: [told-hrg, dd-hrg]
    seeds: 1

  - name: directed-larger
    title: Larger sparse digraphs
    family: sparse_directed
    n: [50000, 200000]
    kappa: 4
    algorithms: *directed_programs
    seeds: 1
    time_limit: 300

  - name: directed-largest
    title: A million vertices of degree 16
    family: sparse_directed
    n: 1000000
    kappa: 8
    orientation: [out, in]
    algorithms: [one-cut, scipy-search]

  - name: libraries
    title: Two cores small enough for igraph and networkx, and the smallest planted graph
    cases:
      - {family: snap, datasets: ca-AstroPh, cores: [52, 53]}
      - *planted_1k
    algorithms: [one-cut, igraph, networkx]
    time_limit: 60

  - name: plain
    title: The three cases in which the untuned fan test is weak
    cases:
      - {family: circulant, n: 100000, kappa: 32}
      - {family: gnp, n: 1000, p: 0.5}
      - &hep {family: snap, datasets: ca-HepPh, cores: 52}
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

  - name: proofs
    title: Finding κ, proving it and checking the proof
    cases: *all
    algorithms: [proof, scipy-search]

  - name: proofs-hard
    title: Proofs of the hard cases with κ up to 32, and of graphs a tenth as large
    cases:
      - {family: circulant, n: [10000, 100000], kappa: 32}
      - *hep
      - {family: torus, width: [316, 1000]}
      - {family: regular, n: [100000, 1000000], degree: 8}
      - {family: circulant, n: [100000, 1000000], kappa: 2}
      - {family: hypercube, dimension: 16}
      - {family: bipartite, left: 8, right: [10000, 100000]}
      - {family: sparse_directed, n: [100000, 1000000], kappa: 8}
      - {family: planted, n: [100000, 1000000], kappa: 8}
    algorithms: [proof, scipy-search]
    seeds: 1
    time_limit: 300

  - name: blocks
    title: Cohesive blocks
    family: snap
    datasets: ca-CondMat
    cores: 16
    algorithms: [blocks, igraph-blocks]

  - name: hierarchies
    title: Cohesive blocks of whole networks
    cases:
      - {family: snap, datasets: [facebook_combined, soc-Epinions1]}
      - family: files
        paths: [data/networks/email-Enron.txt.gz, data/networks/dblp-2010.txt.gz, data/networks/cnr-2000.txt.gz]
        directed: false
    algorithms: [blocks, traversal]

  - name: zipper
    title: Cohesive blocks of a chain whose cuts appear one after the other
    family: zipper
    n: [4000, 40000, 400000]
    transform: [none, shuffle]
    algorithms: [blocks, traversal]
    plot: time_per_vertex

  - name: nearest
    title: Cohesive blocks of each point's 8 nearest neighbours
    family: nearest
    n: {from: 8000, to: 512000, times: 4}
    neighbours: 8
    algorithms: [blocks, traversal]
    plot: time_per_vertex

  - name: queries
    title: A cut between two random vertices
    family: regular
    n: [10000, 100000, 1000000]
    degree: 10
    algorithms: [one-pair, traversal]

# All minimum cuts, weights, all pairs, failures and routes. See docs/benchmark.md.
name: benchmark-questions
exclusive: true
seeds: 3
time_limit: 600

solvers:
  - {name: one-cut, callable: "benchmarks/questions.py:one_cut"}
  - {name: all-cuts, callable: "benchmarks/questions.py:all_cuts"}
  - {name: igraph-all-cuts, callable: "benchmarks/questions.py:igraph_all_cuts"}
  - {name: critical, callable: "benchmarks/questions.py:critical"}
  - {name: weighted, callable: &weighted "benchmarks/questions.py:weighted"}
  - {name: equal-weights, callable: *weighted, options: {drawn: equal}}
  - {name: real-weights, callable: *weighted, options: {drawn: real}}
  - {name: lognormal-weights, callable: *weighted, options: {drawn: lognormal}}
  - {name: all-pairs, callable: "benchmarks/questions.py:all_pairs", threads: 2}
  - {name: pair-by-pair, callable: "benchmarks/questions.py:pair_by_pair"}
  - {name: worst-singles, callable: &worst "benchmarks/failures.py:worst"}
  - {name: worst-pairs, callable: *worst, options: {size: 2}}
  - {name: igraph-singles, callable: "benchmarks/failures.py:igraph_cut_vertices"}
  - {name: networkx-singles, callable: "benchmarks/failures.py:networkx_cut_vertices"}
  - {name: igraph-pairs, callable: "benchmarks/failures.py:igraph_pairs"}
  - {name: networkx-pairs, callable: "benchmarks/failures.py:networkx_pairs"}
  - {name: routes, callable: "benchmarks/failures.py:routes"}
  - {name: networkx-routes, callable: "benchmarks/failures.py:networkx_routes"}

compare:
  - {algorithm: all-cuts, against: igraph-all-cuts}
  - {algorithm: one-cut, against: all-cuts}
  - {algorithm: one-cut, against: weighted}
  - {algorithm: all-pairs, against: pair-by-pair}
  - {algorithm: traversal, against: worst-singles}
  - {algorithm: traversal, against: worst-pairs}
  - {algorithm: worst-singles, against: igraph-singles}
  - {algorithm: worst-singles, against: networkx-singles}
  - {algorithm: worst-pairs, against: igraph-pairs}
  - {algorithm: worst-pairs, against: networkx-pairs}
  - {algorithm: routes, against: networkx-routes}

experiments:
  - name: igraph
    title: All minimum cuts of two cores that igraph finishes
    cases:
      - {family: snap, datasets: ca-AstroPh, cores: 53}
      - {family: snap, datasets: ca-CondMat, cores: 16}
    algorithms: [all-cuts, igraph-all-cuts]

  - name: cuts
    title: All minimum cuts against one
    cases:
      - {family: snap, datasets: soc-Epinions1, cores: 19}
      - {family: planted, n: 100000, kappa: 8}
    algorithms: [one-cut, all-cuts, critical]
    seeds: 5

  - name: cycles
    title: Critical vertices of a cycle
    family: circulant
    n: [10000, 100000, 1000000]
    kappa: 2
    algorithms: [critical]
    seeds: 5
    plot: time_per_vertex

  - name: weights
    title: Weights from 1 to 100, on ten graphs of benchmark.yaml
    cases:
      - {family: planted, n: [1000, 100000], kappa: 8}
      - {family: planted, n: 10000, kappa: [4, 8]}
      - {family: planted, n: 2000, kappa: 8, side: 1000}
      - {family: hyperbolic, n: [4096, 32768]}
      - {family: snap, datasets: soc-Epinions1, cores: [9, 17]}
      - {family: snap, datasets: ca-AstroPh, cores: 32}
    algorithms: [one-cut, weighted]
    seeds: 5

  - name: wheels
    title: Equal weights on a cycle with hubs
    family: wheel
    n: &sizes {from: 16000, to: 256000, times: 4}
    hubs: [1, 2]
    algorithms: [equal-weights]
    plot: time_per_vertex

  - name: rings
    title: Weights from 1 to 2 on a ring with 3 neighbours on each side, closed and cut open
    cases:
      - {family: circulant, n: *sizes, kappa: 6}
      - {family: band, n: *sizes, kappa: 3}
    algorithms: [real-weights]
    plot: {kind: time_per_vertex, x: n, panels: family}

  - name: prisms
    title: Lognormal weights on a prism
    family: prism
    n: *sizes
    algorithms: [lognormal-weights]
    plot: time_per_vertex

  - name: pairs
    title: All pairs of the largest component, against a loop over a sample
    family: snap
    datasets: [ca-HepPh, facebook_combined]
    cores: 1
    algorithms: [all-pairs, pair-by-pair]
    seeds: 1
    replays: false

  - name: failures
    title: The worst vertices and pairs, against listing the cut vertices
    cases:
      - {family: files, paths: [data/networks/cnr-2000.txt.gz], directed: false}
      - {family: grid, width: 1000, p: 0.7}
      - {family: circulant, n: 1000000, kappa: 2}
    algorithms: [worst-singles, worst-pairs, traversal, igraph-singles, networkx-singles]

  - name: separating
    title: The worst pairs, against removing each vertex in turn
    cases: [{family: grid, width: 40, p: 0.7}]
    algorithms: [worst-pairs, igraph-pairs, networkx-pairs]

  - name: routes
    title: The two shortest disjoint routes between two random vertices
    cases: [{family: grid, width: 100, p: 0.7}]
    algorithms: [routes, networkx-routes]

# All solvers on the graphs that are worst for each. docs/benchmark.md has the results.
name: hard
exclusive: true
algorithms: [local1, local1+, local2+, hrg, exact]
seeds: 1
time_limit: 4
give_up: n

families:
  - {name: cubic_line_graph, callable: "benchmarks/hard_graphs.py:cubic_line_graph"}
  - {name: odd_circulant, callable: "benchmarks/hard_graphs.py:odd_circulant"}
  - {name: layers, callable: "benchmarks/hard_graphs.py:layers"}
  - {name: de_bruijn, callable: "benchmarks/hard_graphs.py:de_bruijn"}

compare:
  - {algorithm: exact, against: [local1, local1+, local2+, hrg]}
  - {algorithm: traversal, against: exact}

experiments:
  - name: bipartite
    title: Dense graphs without triangles
    family: random_bipartite
    cases:
      - {n: [1000, 1200, 1400, 1600, 2000, 2400, 2800], p: 0.5}
      - {n: [1000, 2000], p: 0.2}
    time_limit: 12
    plot: {kind: time, fit: true}

  - name: subdivided
    title: Long chains under two apexes (κ = 4)
    family: subdivided
    n: [4000, 16000, 64000, 250000]
    kappa: 4
    length: 10
    transform: [none, shuffle]
    time_limit: 6
    plot: {kind: time, x: n, panels: transform}

  - name: lobe
    title: A lobe on four vertices, which the local searches can miss (n = 400, degree 8)
    family: lobe
    n: 400
    kappa: 4
    side: [6, 12, 24, 48]
    degree: 8
    graphs: 2
    seeds: 100
    plot: {kind: success, x: side}

  - name: closest
    title: The graphs on which exact leads least
    cases:
      - {family: cubic_line_graph, n: 1200}
      - {family: regular, n: 1400, degree: 3}
      - {family: lobe, n: 8000, kappa: 5, side: 600, degree: 22}
    seeds: 9

  - name: dense
    title: Dense digraphs, layers and rings
    cases:
      - {family: gnp, n: 1000, p: 0.5, directed: true}
      - {family: odd_circulant, n: 1200}
      - {family: layers, n: 1200, count: 8, p: 0.9, directed: false}
      - {family: layers, n: 4615, count: 355, p: 1, directed: false}
      - {family: layers, n: 1200, count: 4, p: 0.9, directed: true}
      - {family: de_bruijn, n: 2760, degree: 55}

  - name: cliffs
    title: The graphs on which exact takes longest for their size, as generated and shuffled
    cases: &cliffs
      - {family: circulant, n: 100000, kappa: 32}
      - {family: gnp, n: [1000, 2000, 4000], p: 0.5}
      - {family: snap, datasets: ca-HepPh, cores: 52}
      - {family: torus, width: 1000}
      - {family: regular, n: 1000000, degree: 8}
      - {family: circulant, n: 1000000, kappa: 2}
      - {family: hypercube, dimension: 16}
      - {family: bipartite, left: 8, right: 100000}
      - {family: snap, datasets: [soc-Epinions1, facebook_combined]}  # κ = 0 and 1
    transform: [none, shuffle]
    algorithms: [exact, traversal]
    time_limit: 60
    give_up: false

  - name: cliffs-all
    title: All solvers on those, as generated
    cases: *cliffs

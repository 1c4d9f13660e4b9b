# Every figure of the paper in small form, and two that it lacks. README.md explains the keys.
name: default
algorithms: [local1, local1+, local2+, hrg, exact]
as_published: true
seeds: 3
time_limit: 120

solvers:
  - {name: lean, algorithm: local2+, options: {budget: [0.5, 1, 2, 3, 6], order: [neutral, scan]}}
  - {name: uncharged, algorithm: local1, options: {charge_source: false}}

experiments:
  - name: kappa
    title: Planted cuts of growing connectivity (n = 1000, |L| = 5)
    family: planted
    n: 1000
    kappa: [1, 2, 4, 8, 12, 16, 24, 32, 44, 56]
    seeds: 2

  - name: balance
    title: Planted cuts of growing balance (n = 1000, κ = 5)
    family: planted
    n: 1000
    kappa: 5
    side: [1, 5, 25, 100, 500]

  - name: size
    title: Planted cuts in growing graphs (|L| = 5)
    family: planted
    n: [50, 100, 250, 500, 1000, 2500]
    kappa: [4, 15]
    plot:
      - time_per_vertex
      - {kind: time, fit: true}
      - {kind: speedup, against: hrg, algorithms: [local1, local1+, local2+]}

  - name: hyperbolic
    title: Random hyperbolic graphs, by their true connectivity
    family: hyperbolic
    n: {from: 1024, to: 8192, times: 2}
    graphs: 3
    seeds: 2
    plot:
      - {kind: time_per_vertex, x: n, panels: kappa}
      - {kind: scatter, algorithms: [local1, local1+, local2+], against: hrg}

  - name: real
    title: Cores of soc-Epinions1
    family: snap
    datasets: [soc-Epinions1]
    cores: [9, 12, 17, 19]
    seeds: 1
    plot: time_per_vertex
    table: {beside: planted}

  - name: planted
    title: Planted cuts with the n and κ of those cores
    family: planted
    cases:
      - {n: 10147, kappa: 5}
      - {n: 8106, kappa: 11}
      - {n: 6246, kappa: 16}
      - {n: 5719, kappa: 17}
    seeds: 1
    plot: {kind: time_per_vertex, x: graph}

  - name: searches
    title: Inside the local algorithms (planted, |L| = 5)
    family: planted
    cases:
      - {n: 10000, kappa: [8, 16]}
      - {n: 2500, kappa: 32}
    algorithms: [local1, local1+, local2+]
    seeds: 1
    plot: [edges, time_share]

  - name: bounds
    title: What one local search touches, with Local2 (planted, |L| = 5)
    family: planted
    n: 2500
    kappa: [8, 16]
    algorithms: [local1, local1+, local2, local2+]
    seeds: 1
    plot: distinct

  - name: charged
    title: Local1 with and without the degree of its source taken off the budget
    family: planted
    n: 10000
    kappa: 8
    algorithms: [local1, uncharged]
    seeds: 1
    plot: edges

  - name: success
    title: Many runs on planted cuts (n = 1000, κ = 4, |L| = 5)
    family: planted
    n: 1000
    kappa: 4
    graphs: 2
    algorithms: [local1, local1+, local2, local2+, hrg]
    seeds: 200
    replays: false
    plot: []

  - name: options
    title: What budget and order buy LOCAL2+ (planted, n = 1000, κ = 15)
    family: planted
    n: 1000
    kappa: 15
    algorithms: [lean]
    seeds: 80
    replays: false  # the mean of this many runs is steady enough
    plot: tradeoff

  - name: directed
    title: Sparse digraphs whose small side has no way out, or no way in (κ = 4, |L| = 5)
    family: sparse_directed
    n: {from: 125, to: 2000, times: 2}
    kappa: 4
    orientation: [out, in]
    seeds: 2
    plot: time_per_vertex

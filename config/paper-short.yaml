# As much of paper.yaml as two cores finish in under an hour, spent where it settles claims.
# docs/reproduction.md has the verdicts.
name: paper-short
algorithms: [local1, local1+, local2+, hrg]
seeds: 2
time_limit: 300

# To explain differences. The programs of the paper's authors charge the source.
solvers:
  - {name: local1-charged, algorithm: local1, options: {charge_source: true}}
  - {name: local1+charged, algorithm: local1+, options: {charge_source: true}}
  - {name: local2+charged, algorithm: local2+, options: {charge_source: true, budget: [2, 3]}}
  - {name: local1-scan, algorithm: local1, options: {order: scan}}
  - {name: local1+scan, algorithm: local1+, options: {order: scan}}
  - {name: local2+scan, algorithm: local2+, options: {order: scan}}

experiments:
  - name: kappa
    title: Planted cuts of growing connectivity (n = 1000, |L| = 5)
    family: planted
    n: 1000
    cases:
      - {kappa: [1, {from: 2, to: 14, step: 2}, {from: 16, to: 56, step: 4}], graphs: 2}
      - {kappa: [64, 72]}
      - {kappa: [9, 10, 11, 12, 13], graphs: 5}  # where HRG overtakes LOCAL1

  - name: balance
    title: Planted cuts of growing balance (n = 1000, κ = 5)
    family: planted
    n: 1000
    kappa: 5
    side: [1, 5, 25, 100, 250, 500]
    graphs: 6
    seeds: 8

  - name: size
    title: Planted cuts in growing graphs (|L| = 5)
    family: planted
    cases:
      - {n: [50, 75, 100, 125, 150, 200, 250, 400, 550, 750, 1000], kappa: [4, 15], graphs: 2}
      - {n: [1500, 2000, 4000], kappa: [4, 15]}
      - {n: [100, 125, 150, 175, 200, 250, 300, 350, 400], kappa: 4, graphs: 4}
      - {n: [50, 100, 250, 500, 1000, 2000, 4000], kappa: [7, 8]}
      - {n: [50, 100, 250, 500, 1000, 2000], kappa: 31}
    seeds: 3
    plot: {kind: time_per_vertex, x: n, panels: kappa}

  - name: shares
    title: The local algorithms on large planted graphs (|L| = 5)
    family: planted
    cases:
      - {n: 10000, kappa: [8, 16], graphs: 3}
      - {n: 100000, kappa: 16}
    algorithms: [local1, local1+, local2+]
    seeds: 1
    time_limit: 1800
    plot: [time_share, {kind: time, x: graph}]

  - name: hyperbolic
    title: Random hyperbolic graphs, by their true connectivity
    family: hyperbolic
    cases:
      - {n: {from: 1024, to: 8192, times: 2}, graphs: 4}
      - {n: [16384, 32768], graphs: 2}
    plot: {kind: time_per_vertex, x: n, panels: kappa}

  - name: epinions
    title: Cores of soc-Epinions1
    family: snap
    datasets: [soc-Epinions1]
    cores: [9, 12, 17, 19]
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
    plot: {kind: time_per_vertex, x: graph}

  - name: searches
    title: What one local search touches (planted, |L| = 5)
    family: planted
    cases:
      - {n: 10000, kappa: [8, 16]}
      - {n: 3000, kappa: [8, 16, 32]}
    algorithms: [local1, local1+, local2+]
    seeds: 1
    time_limit: 1800  # as in `shares`, whose runs then serve here too
    plot: edges

  - name: variants
    title: Other orders and budgets (planted, n = 10,000, κ = 16)
    family: planted
    n: 10000
    kappa: 16
    algorithms: [local1, local1+, local2+, local1-charged, local1-scan, local1+scan, local2+scan]
    seeds: 1
    time_limit: 1800
    plot: [edges, time]

  # A rate takes more runs than a time does, and no replays.
  - name: success-planted
    title: Many runs on planted cuts (n = 1000, |L| = 5)
    family: planted
    n: 1000
    kappa: [4, 7, 8, 15]
    algorithms: [local1, local1+, local2+, hrg, local1-charged, local1+charged, local2+charged]
    seeds: 200
    plot: success

  - name: success-hyperbolic
    title: Many runs on hyperbolic graphs (n = 1024)
    family: hyperbolic
    n: 1024
    graphs: 4
    seeds: 90
    replays: false
    plot: []

  - name: success-real
    title: More runs on the cores of soc-Epinions1
    family: snap
    datasets: [soc-Epinions1]
    cores: [9, 12, 17, 19]
    algorithms: [local1+, local2+]
    seeds: 150
    replays: false
    plot: []

  - name: success-core9
    title: Many runs on the core that takes the least time
    family: snap
    datasets: [soc-Epinions1]
    cores: 9
    algorithms: [local1]
    seeds: 150
    replays: false
    plot: []

  - name: success-hrg
    title: More runs of HRG, whose claimed rate leaves the least room
    family: planted
    n: 1000
    kappa: [4, 7, 8, 15]
    algorithms: [hrg]
    seeds: 450
    replays: false
    plot: []

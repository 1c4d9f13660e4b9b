# As much of paper.yaml as two cores finish within an hour. docs/reproduction.md has its verdicts.
name: paper-short
algorithms: [local1, local1+, local2+, hrg]
seeds: 3
time_limit: 300

experiments:
  - name: kappa
    title: Planted cuts of growing connectivity (n = 1000, |L| = 5)
    family: planted
    n: 1000
    kappa: [1, 2, {from: 4, to: 32, step: 4}, 40, 48, 56]
    graphs: 2

  - name: balance
    title: Planted cuts of growing balance (n = 1000, κ = 5)
    family: planted
    n: 1000
    kappa: 5
    side: [1, 5, 25, 100, 200, 350, 500]
    graphs: 2

  - name: size
    title: Planted cuts in growing graphs (|L| = 5)
    family: planted
    cases:
      - {n: [50, 100, 150, 200, 250, 400, 550, 750, 1000, 2000, 4000], kappa: [4, 7, 8, 15, 31]}
      - {n: 10000, kappa: [4, 8, 15]}
    plot: time_per_vertex

  - name: hyperbolic
    title: Random hyperbolic graphs, by their true connectivity
    family: hyperbolic
    n: {from: 1024, to: 32768, times: 2}
    graphs: 5
    seeds: 2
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
    seeds: 1
    plot: {kind: time_per_vertex, x: graph}

  - name: searches
    title: What one local search touches (planted, |L| = 5)
    family: planted
    cases:
      - {n: 10000, kappa: [8, 16]}
      - {n: 4000, kappa: 32}
    algorithms: [local1, local1+, local2, local2+]
    seeds: 1
    plot: [edges, distinct]

  - name: shares
    title: Where the time goes (planted, |L| = 5)
    family: planted
    n: [10000, 100000]
    kappa: [8, 16]
    algorithms: [local1, local1+, local2+]
    seeds: 1
    plot: time_share

  # More seeds, since a rate takes more runs than a time does.
  - name: success-planted
    title: Many runs on planted cuts (n = 1000, |L| = 5)
    family: planted
    n: 1000
    kappa: [4, 8]
    graphs: 2
    algorithms: [local1, local1+, local2, local2+, hrg]
    seeds: 250
    plot: success

  - name: success-real
    title: More runs on the cores of soc-Epinions1
    family: snap
    datasets: [soc-Epinions1]
    cores: [9, 12, 17, 19]
    algorithms: [local1, local1+, local2+]
    seeds: 25
    plot: []

# Every figure of the paper in small form, and one for digraphs. README.md explains the keys.
name: default
algorithms: [local1, local1+, local2+, hrg, exact]
seeds: 3
time_limit: 60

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
    plot: time_per_vertex

  - name: hyperbolic
    title: Random hyperbolic graphs, by their true connectivity
    family: hyperbolic
    n: {from: 1024, to: 8192, times: 2}
    graphs: 4
    seeds: 2
    plot: {kind: time_per_vertex, x: n, panels: kappa}

  - name: real
    title: Cores of soc-Epinions1
    family: snap
    datasets: [soc-Epinions1]
    cores: [9, 12, 17, 19]
    seeds: 2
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
    algorithms: [local1, local1+, local2, local2+]
    seeds: 1
    plot: [edges, distinct, time_share]

  - name: success
    title: Many runs on planted cuts (n = 1000, κ = 4, |L| = 5)
    family: planted
    n: 1000
    kappa: 4
    graphs: 2
    algorithms: [local1, local1+, local2, local2+, hrg]
    seeds: 500
    plot: []

  - name: directed
    title: Digraphs whose small side has no way out, or no way in (κ = 4, |L| = 5)
    family: planted_directed
    n: [125, 250, 500, 1000]
    kappa: 4
    orientation: [out, in]
    seeds: 2
    plot: time_per_vertex

# The whole study of Franck and Yingchareonthawornchai (SEA 2021), on the grids of their programs.
# On two cores, a dry run expects about 10 days, or 9 hours with --config time_limit=60. Those leave
# out com-LiveJournal and web-BerkStan. To look before the end, run: vc report results/paper
name: paper
algorithms: [local1, local1+, local2+, hrg]
as_published: true
seeds: 5
time_limit: 86400  # HRG and LOCAL1 take hours at n = 100,000
give_up: n

experiments:
  - name: kappa
    title: Planted cuts of growing connectivity (n = 1000, |L| = 5)
    family: planted
    n: 1000
    kappa: [{from: 1, to: 19}, {from: 20, to: 30, step: 2}, {from: 32, to: 56, step: 4}]
    graphs: 5
    give_up: kappa

  - name: balance
    title: Planted cuts of growing balance (n = 1000, κ = 5)
    family: planted
    n: 1000
    kappa: 5
    side:  # each a tenth more than the last, rounded up
      [{from: 1, to: 11}, 13, 15, 17, 19, 21, 24, 27, 30, 33, 37, 41, 46, 51, 57, 63, 70, 77, 85, 94,
       104, 115, 127, 140, 154, 170, 187, 206, 227, 250, 275, 303, 334, 368, 405, 446, 491]
    graphs: 5

  - name: size
    title: Planted cuts in growing graphs (|L| = 5)
    family: planted
    cases:
      - {n: {from: 50, to: 1000, step: 50}, kappa: [4, 7, 8, 15]}
      - {n: {from: 2000, to: 20000, step: 2000}, kappa: 4}
      - {n: {from: 1000, to: 10000, step: 1000}, kappa: [8, 31]}
      - {n: {from: 10000, to: 100000, step: 10000}, kappa: 7}
      - {n: {from: 10000, to: 100000, step: 10000}, kappa: 31, forests: 64}
    graphs: 5
    plot: {kind: time_per_vertex, x: n, panels: kappa}

  - name: hyperbolic
    title: Random hyperbolic graphs, by their true connectivity
    family: hyperbolic
    n: {from: 1024, to: 262144, times: 2}
    graphs: 20
    plot: {kind: time_per_vertex, x: n, panels: kappa}

  - name: epinions
    title: Cores of soc-Epinions1
    family: snap
    datasets: [soc-Epinions1]
    cores: [9, 12, 17, 19]
    seeds: 25
    plot: time_per_vertex
    table: {beside: planted}

  - name: livejournal
    title: Cores of com-LiveJournal
    family: snap
    datasets: [com-LiveJournal]
    cores: [160, 200, 231, 250]
    seeds: 25
    plot: time_per_vertex
    table: {beside: planted}

  - name: berkstan
    title: Cores of web-BerkStan
    family: snap
    datasets: [web-BerkStan]
    cores: [80, 93]
    seeds: 25
    plot: time_per_vertex
    table: {beside: planted}

  - name: planted
    title: Planted cuts with the n and κ of the real cores
    family: planted
    cases:
      - {n: 10147, kappa: 5}
      - {n: 8106, kappa: 11}
      - {n: 6246, kappa: 16}
      - {n: 5719, kappa: 17}
      - {n: 1493, kappa: 10}
      - {n: 1205, kappa: 9}
      - {n: [853, 781], kappa: 8}
      - {n: 5480, kappa: 2}
      - {n: 5352, kappa: 12}
    graphs: 5
    plot: {kind: time_per_vertex, x: graph}
    table: true

  - name: searches
    title: What one local search touches (planted, |L| = 5)
    family: planted
    n: 100000
    kappa: [8, 16, 32]
    forests: 64
    give_up: kappa
    algorithms: [local1, local1+, local2+]
    plot: [edges, distinct]

  - name: shares
    title: Where the time goes (planted, |L| = 5)
    family: planted
    n: [10000, 100000]
    kappa: [8, 16]
    graphs: 5
    algorithms: [local1, local1+, local2+]
    plot: time_share

# The paper's future work, on the grids that its authors set up for the journal version: sparse
# digraphs, and a million vertices. It takes days; journal-short.yaml is a part of it. To look before
# the end, run: vc report results/journal
name: journal
algorithms: [told1, told1+, told2+, told-hrg, exact]
as_published: true
seeds: 1
time_limit: 600
give_up: n

# As in the authors' programs for digraphs, each is told k = κ + 1. `exact` is told nothing.
solvers:
  - {name: told1, algorithm: local1, decides: true}
  - {name: told1+, algorithm: local1+, decides: true}
  - {name: told2+, algorithm: local2+, options: {budget: 2}, decides: true}
  - {name: told-hrg, algorithm: hrg, decides: true}

labels: {told1: LOCAL1, told1+: LOCAL1+, told2+: LOCAL2+, told-hrg: HRG}

compare:
  - {algorithm: told1+, against: told1}
  - {algorithm: told2+, against: told1}
  - {algorithm: told1+, against: told-hrg}
  - {algorithm: exact, against: [told1, told1+, told2+, told-hrg]}

experiments:
  - name: size
    title: Growing sparse digraphs (|L| = 5)
    family: sparse_directed
    cases:
      - {n: &small {from: 50, to: 500, step: 50}, kappa: 4, reach: 5, degree: 8}
      - {n: {from: 100, to: 2000, step: 100}, kappa: 8, reach: 9, degree: 16}
      - {n: &middle {from: 10000, to: 50000, step: 10000}, kappa: 4, reach: 5, degree: 8}
      - {n: *middle, kappa: 8, reach: 9, degree: 16}
      - {n: &large {from: 200000, to: 1000000, step: 200000}, kappa: 4, reach: 5, degree: 8}
      - {n: *large, kappa: 8, reach: 9, degree: 16}
    orientation: [out, in]
    graphs: 5
    plot: {kind: time, x: n, panels: [kappa, orientation], fit: true}

  - name: kappa
    title: Sparse digraphs of growing connectivity (n = 10,000, degree 64)
    family: sparse_directed
    n: 10000
    kappa: {from: 1, to: 32}
    reach: 33
    degree: 64
    orientation: [out, in]
    graphs: 5
    give_up: kappa

  - name: balance
    title: Sparse digraphs of growing balance (n = 10,000, κ = 4)
    family: sparse_directed
    n: 10000
    kappa: 4
    reach: 5
    degree: 8
    side: &sides  # each a fifth more than the last, rounded up
      [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 27, 33, 40, 48, 58, 70, 84, 101, 122, 147, 177,
       213, 256, 308, 370, 444, 533, 640, 768, 922, 1107, 1329, 1595, 1914, 2297, 2757,
       3309, 3971, 4766, 5000]
    orientation: [out, in]
    graphs: 5

  - name: density
    title: Digraphs of growing density
    family: sparse_directed
    n: [10000, 200000]
    cases:
      - {kappa: 4, reach: 5, degree: 8}
      - {kappa: 4, reach: 10, degree: 16}
      - {kappa: 4, reach: 15, degree: 24}
      - {kappa: 4, reach: 20, degree: 32}
      - {kappa: 4, reach: 25, degree: 40}
      - {kappa: 8, reach: 9, degree: 16}
      - {kappa: 8, reach: 18, degree: 32}
      - {kappa: 8, reach: 27, degree: 48}
      - {kappa: 8, reach: 36, degree: 64}
      - {kappa: 8, reach: 45, degree: 80}
    orientation: [out, in]
    graphs: 5
    plot: {kind: time, x: degree, panels: [n, kappa]}

  - name: real
    title: Directed cores of real networks
    family: snap
    directed: true
    cases:
      - {datasets: soc-Epinions1, cores: all}
      - {datasets: web-BerkStan, cores: all}
      - {datasets: email-Eu-core, cores: [5, 10, 20]}  # κ = δ in all of its cores
    seeds: 5
    plot: time_per_vertex
    table: true

  - name: undirected-size
    title: Planted cuts in growing graphs (|L| = 5)
    family: planted
    n: [*small, *middle, *large]
    kappa: [4, 8]
    forests: 64
    graphs: 5
    plot: {kind: time, x: n, panels: kappa, fit: true}

  - name: undirected-kappa
    title: Planted cuts of growing connectivity (n = 10,000, |L| = 5)
    family: planted
    n: 10000
    kappa: {from: 1, to: 32}
    forests: 64
    graphs: 5
    give_up: kappa

  - name: undirected-balance
    title: Planted cuts of growing balance (n = 10,000)
    family: planted
    n: 10000
    kappa: [4, 8]
    side: *sides
    forests: 64
    graphs: 5

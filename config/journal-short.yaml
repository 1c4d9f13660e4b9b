# A part of journal.yaml's digraphs, with a shorter limit. See docs/findings.md.
name: journal-short
exclusive: true
algorithms: [told1, told1+, told2+, told-hrg, exact]
as_published: true
seeds: 1
time_limit: 15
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
      - {n: [50, 100, 200, 500, 10000, 20000, 50000, 200000, 1000000], kappa: 4, reach: 5, degree: 8}
      - {n: [100, 200, 500, 1000, 2000, 10000, 20000, 50000, 200000, 1000000], kappa: 8, reach: 9, degree: 16}
    graphs: 3
    plot:
      - {kind: time, x: n, panels: kappa, fit: true}
      - {kind: speedup, x: n, panels: kappa, against: told1, algorithms: [told1+, told2+]}

  # At n = 10,000, each run of HRG takes about as long as the limit, or longer.
  - name: kappa
    title: Sparse digraphs of growing connectivity (n = 10,000, degree 64)
    family: sparse_directed
    n: 10000
    kappa: [1, 2, 4, 8, 16, 32]
    reach: 33
    degree: 64
    orientation: in
    graphs: 2
    algorithms: &without_hrg [told1, told1+, told2+, exact]
    give_up: kappa

  - name: balance
    title: Sparse digraphs of growing balance (n = 10,000, κ = 4)
    family: sparse_directed
    n: 10000
    kappa: 4
    reach: 5
    degree: 8
    side: [1, 5, 33, 177, 922, 5000]
    orientation: in
    graphs: 2
    algorithms: *without_hrg

  - name: density
    title: Digraphs of growing density (n = 10,000, κ = 4)
    family: sparse_directed
    n: 10000
    cases:
      - {kappa: 4, reach: 5, degree: 8}
      - {kappa: 4, reach: 10, degree: 16}
      - {kappa: 4, reach: 15, degree: 24}
      - {kappa: 4, reach: 20, degree: 32}
      - {kappa: 4, reach: 25, degree: 40}
    orientation: in
    graphs: 2
    algorithms: *without_hrg
    plot: {kind: time, x: degree, panels: kappa}

  - name: real
    title: Directed cores of real networks
    family: snap
    directed: true
    cases:
      - {datasets: soc-Epinions1, cores: [5, 10, 19, 27]}
      - {datasets: email-Eu-core, cores: 10}
    plot: time_per_vertex
    table: true

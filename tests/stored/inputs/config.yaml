name: stored
algorithms: [local2+, hrg, exact]
seeds: 2
time_limit: 10000000
solvers:
  - {name: fragile, callable: "fragile.py:solve"}
experiments:
  - {name: planted, family: planted, n: 30, kappa: 2, plot: [time, edges]}
  - {name: own, family: files, paths: [kite.csv], algorithms: [exact, fragile], seeds: 3, plot: []}

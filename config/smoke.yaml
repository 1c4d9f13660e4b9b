# Passes through every rule in little time. The real graph needs SNAP or VC_SNAP_MIRROR.
name: smoke
algorithms: [local1, local2+, hrg, exact]
as_published: true
seeds: 2
time_limit: 30

solvers:
  - {name: lean, algorithm: local2+, options: {budget: [1, 2]}}

experiments:
  - name: planted
    family: planted
    n: [100, 300]
    kappa: 4
    plot: [time, edges, distinct, time_share]

  - name: options
    family: planted
    n: 100
    kappa: 4
    algorithms: [lean]
    plot: tradeoff

  - name: hyperbolic
    family: hyperbolic
    n: 256
    cores: 12
    algorithms: [local1+, exact]
    plot: time_per_vertex

  - name: real
    family: snap
    datasets: [email-Eu-core]
    cores: all
    algorithms: [local2+, exact]
    table: true

name: paper-short
exclusive: true
algorithms: [local1, local1+, local2+, hrg]
as_published: true
seeds: 2
time_limit: 3000
replays: false
solvers:
- name: local1-shortest
  algorithm: local1
  options: {paths: shortest}
- name: local1+shortest
  algorithm: local1+
  options: {paths: shortest}
- name: local2+shortest
  algorithm: local2+
  options: {paths: shortest}
- name: local1-uncharged
  algorithm: local1
  options: {charge_source: false}
- name: local1+uncharged
  algorithm: local1+
  options: {charge_source: false}
- name: local2+uncharged
  algorithm: local2+
  options: {charge_source: false}
- name: local1+whole
  algorithm: local1+
  options: {draw_last: false}
- name: hrg-to-delta
  algorithm: hrg
  options: {past_delta: false}
experiments:
- name: kappa
  title: Planted cuts of growing connectivity (n = 1000, |L| = 5)
  family: planted
  n: 1000
  cases:
  - kappa:
    - 1
    - {from: 2, to: 14, step: 2}
    - 17
    - {from: 20, to: 32, step: 4}
    graphs: 2
  - kappa: [40, 48, 56]
    graphs: 2
  - {kappa: 64}
- name: balance
  title: Planted cuts of growing balance (n = 1000, κ = 5)
  family: planted
  n: 1000
  kappa: 5
  side: [1, 5, 25, 100, 250, 497]
  graphs: 4
  seeds: 10
- name: size
  title: Planted cuts in growing graphs (|L| = 5)
  family: planted
  cases:
  - n: [50, 100, 150, 200, 250, 350, 500, 550, 750, 1000]
    kappa: [4, 7, 8, 15]
    graphs: 2
  - n: [1500, 2000, 4000]
    kappa: [4, 8, 15]
  seeds: 6
  plot: {kind: time_per_vertex, x: n, panels: kappa}
- name: shares
  title: The local algorithms on large planted graphs (|L| = 5)
  family: planted
  n: 10000
  kappa: [8, 16]
  graphs: 3
  algorithms: [local1, local1+, local2+]
  seeds: 3
  plot: []
- name: largest
  title: Where the time goes on large planted graphs (|L| = 5)
  family: planted
  cases:
  - n: 10000
    kappa: [8, 16]
    graphs: 3
  - {n: 100000, kappa: 16}
  algorithms: [local1, local1+, local2+]
  seeds: 1
  plot:
  - time_share
  - {kind: time, x: graph}
- name: largest-more
  family: planted
  n: 100000
  kappa: 16
  graphs: 2
  algorithms: [local1+, local2+]
  seeds: 4
  plot: []
- name: hyperbolic
  title: Random hyperbolic graphs, by their true connectivity
  family: hyperbolic
  cases:
  - n: {from: 1024, to: 8192, times: 2}
    graphs: 4
  - n: [16384, 32768]
    graphs: 2
  plot: {kind: time_per_vertex, x: n, panels: kappa}
- name: hyperbolic-more
  family: hyperbolic
  n: {from: 1024, to: 8192, times: 2}
  graphs: 4
  algorithms: [local1+, local2+, hrg]
  seeds: 8
  plot: []
- name: epinions
  title: Cores of soc-Epinions1
  family: snap
  datasets: [soc-Epinions1]
  cores: [9, 12, 17, 19]
  seeds: 3
  plot: time_per_vertex
  table: {beside: planted}
- name: epinions-more
  family: snap
  datasets: [soc-Epinions1]
  cores: [9, 12, 17, 19]
  algorithms: [local1+, local2+]
  seeds: 40
  plot: []
- name: planted
  title: Planted cuts with the n and κ of those cores
  family: planted
  cases:
  - {n: 10147, kappa: 5}
  - {n: 8106, kappa: 11}
  - {n: 6246, kappa: 16}
  - {n: 5719, kappa: 17}
  seeds: 3
  plot: {kind: time_per_vertex, x: graph}
- name: planted-more
  family: planted
  cases:
  - {n: 10147, kappa: 5}
  - {n: 8106, kappa: 11}
  - {n: 6246, kappa: 16}
  - {n: 5719, kappa: 17}
  algorithms: [local1+, local2+]
  seeds: 10
  plot: []
- name: searches
  title: What one local search touches (planted, |L| = 5)
  family: planted
  cases:
  - n: 10000
    kappa: [8, 16]
  - n: 3000
    kappa: [8, 16, 32]
  algorithms: [local1, local1+, local2+]
  seeds: 1
  plot: edges
- name: replayed
  title: Some of those runs again, which shows how well the yardstick fits
  family: planted
  n: [250, 1000]
  kappa: [4, 8]
  seeds: 6
  replays: true
  plot: []
- name: choices-time
  title: With each of the four choices undone (planted, n = 1000, κ = 8)
  family: planted
  n: 1000
  kappa: 8
  graphs: 3
  algorithms: [local1, local1-shortest, local1-uncharged, local1+, 
      local1+shortest, local1+uncharged, local1+whole, local2+, local2+shortest, 
      local2+uncharged, hrg, hrg-to-delta]
  seeds: 10
- name: choices-success
  title: With each of the four choices undone (planted, n = 50, κ = 4)
  family: planted
  n: 50
  kappa: 4
  graphs: 5
  algorithms: [local1, local1-shortest, local1-uncharged, local1+, 
      local1+shortest, local1+uncharged, local1+whole, local2+, local2+shortest, 
      local2+uncharged, hrg, hrg-to-delta]
  seeds: 200
  plot: success

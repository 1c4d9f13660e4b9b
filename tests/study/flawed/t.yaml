name: t
algorithms: [right, wrong, lucky, fragile, greedy, threaded, pooled, crowded, shell]
seeds: 3
time_limit: 10000000
replays: false
labels: {wrong: "Quick & wrong", mean: "half the ring"}
families:
  - {name: ring, callable: "flawed.py:ring"}
solvers:
  - {name: right, callable: "flawed.py:right"}
  - {name: wrong, callable: "flawed.py:wrong"}
  - {name: lucky, callable: "flawed.py:lucky", options: {hint: ["{a}", "b}"]}}
  - {name: stalling, callable: "flawed.py:stalling"}
  - {name: fragile, callable: "flawed.py:fragile"}
  - {name: greedy, callable: "flawed.py:greedy"}
  - {name: threaded, callable: "flawed.py:threaded"}
  - {name: pooled, callable: "flawed.py:pooled"}
  - {name: crowded, callable: "flawed.py:crowded", threads: 2}
  - {name: shell, command: [sh, -c, "sleep 9999999 & sleep 0.02; echo 4", "{graph}"]}
compare:
  - {algorithm: wrong, against: right}
  - {algorithm: lucky, against: right}
  - {algorithm: fragile, against: [wrong, right]}
  - {algorithm: crowded, against: right}
  - {algorithm: stalling, against: right}
experiments:
  - name: sizes
    family: ring
    mean: [10, 30, 90]
    version: a
    plot: [time, {x: graph}, profile, tradeoff, success, memory]
  # The limit is only for the graph on which the solver never ends.
  - {name: small, family: ring, mean: 10, version: a, algorithms: [right, stalling], plot: []}
  - {name: large, family: ring, mean: 90, version: a, algorithms: [stalling], time_limit: 0.5}
  - name: versions
    family: ring
    mean: [10, 25]
    version: ["1.1", "1.10", "-a"]
    algorithms: [right, lucky]
    seeds: 1
    plot: [time, {panels: version, only: ["-a"]}, {x: hint, panels: []}]

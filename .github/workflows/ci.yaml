name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Fetch the smoke study's real graph
        continue-on-error: true
        run: >
          curl --fail --create-dirs --output-dir "$RUNNER_TEMP/snap"
          --remote-name https://snap.stanford.edu/data/email-Eu-core.txt.gz
      - run: CI_SNAP_FOLDER="$RUNNER_TEMP/snap" bash .ci/run
  machines:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel]
        python: ["3.11", "3.12", "3.13", "3.14"]
        exclude:
          - {os: macos-15-intel, python: "3.14"}  # no numba has both
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - run: python3 -m venv .venv && .venv/bin/pip install -q -c constraints.txt -e ".[workflow,dev]" && .venv/bin/pytest
      - run: .venv/bin/snakemake --cores 8 --configfile config/smoke.yaml
      - name: What depends on the system, of the slow tests
        run: .venv/bin/pytest -m "" tests/study/wiring/test_locks.py tests/study/test_rivals.py tests/study/running tests/support/test_jit.py tests/io/test_costs.py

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

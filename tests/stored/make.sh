#!/usr/bin/env bash
# Runs the study in inputs/ with a released commit, and keeps what it stored in a folder of that name.
# Usage: tests/stored/make.sh COMMIT
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
git clone -q "$here/../.." "$scratch/release"
git -C "$scratch/release" checkout -q "$1"

cd "$scratch"
python3 -m venv venv
export PATH="$scratch/venv/bin:$PATH"
pip install -q -c release/constraints.txt "./release[workflow]"
vc init study
cd study
cp "$here"/inputs/{fragile.py,kite.csv} .
cp "$here/inputs/config.yaml" config/
snakemake --cores 2
snakemake --cores 2 --forcerun time_runs  # some releases note this in a file of its own

rm -rf "${here:?}/$1"
mkdir "$here/$1"
kept=(Snakefile data/graphs results/stored/{runs,counts,runs.csv,counters.csv,inputs.json})
[ ! -f results/stored/plan.json ] || kept+=(results/stored/plan.json)
tar -c "${kept[@]}" | tar -x -C "$here/$1"

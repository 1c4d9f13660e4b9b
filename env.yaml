# conda env create --file env.yaml && conda activate vc
# The dependencies are those of pyproject.toml, at the versions of constraints.txt.
name: vc
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      - --constraint constraints.txt
      - --editable .[workflow]

"""The released name of benchmarks/scale.py."""

import os
import sys

from vc.study.locations import BENCHMARKS

if __name__ == "__main__":
    os.execv(sys.executable, [sys.executable, str(BENCHMARKS / "scale.py"), *sys.argv[1:]])

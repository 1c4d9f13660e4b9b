"""The released name of benchmarks/reading_speed.py."""

import os
import sys

from vc.study.locations import BENCHMARKS

if __name__ == "__main__":
    os.execv(sys.executable, [sys.executable, str(BENCHMARKS / "reading_speed.py"), *sys.argv[1:]])

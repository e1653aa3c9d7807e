"""What the benchmarks of the solver share: one thread for everyone, and the rows of their tables."""
import os
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
# A forced, older OpenBLAS kernel would slow the peers.
for name in "OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE":
    os.environ.pop(name, None)
os.environ.update(OMP_NUM_THREADS="1", OMP_THREAD_LIMIT="1", OPENBLAS_NUM_THREADS="1", JAVA_OPTS="-Xms4g -Xmx8g")
# An OpenBLAS that is older than the processor may not pick its widest kernel, so the peers try that too.
KERNELS = [{}] + [{"OPENBLAS_CORETYPE": "SkylakeX"}] * ("avx512f" in Path("/proc/cpuinfo").read_text())


def output(*command, **settings):
    words = [str(word) for word in command]
    return subprocess.run(words, env=os.environ | settings, text=True, check=True, stdout=subprocess.PIPE).stdout


def numbers(text):
    return [float(word) for word in text.split()]


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def require_same(own, theirs, tolerance):
    if abs(own / theirs - 1) > tolerance:
        raise SystemExit(f"the peer solved another problem: {theirs} against {own}")

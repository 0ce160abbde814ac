"""Times scipy's eigsh on the model that bench/modes.ts wrote. Usage: modes.py FOLDER COUNT"""

import json
import resource
import sys
import time
from pathlib import Path

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import eigsh

folder, count = Path(sys.argv[1]), int(sys.argv[2])


def read(name):
    parts = [("values", np.float64), ("columns", np.int32), ("rowStart", np.int32)]
    return csr_matrix(tuple(np.fromfile(folder / f"{name}.{p}", t) for p, t in parts)).tocsc()


mass, stiffness = read("mass"), read("stiffness")
start = time.perf_counter()
eigenvalues, _ = eigsh(stiffness, count, mass, sigma=0)
seconds = time.perf_counter() - start
# macOS reports bytes, and Linux kilobytes.
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps({"seconds": seconds, "eigenvalues": sorted(eigenvalues), "peakBytes": peak}))

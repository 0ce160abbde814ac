"""Prints numpy's seconds for a square product of each size. Usage: kernels.py SIZE..."""

import json
import sys
import timeit

import numpy as np


def seconds(size):
    a, b, out = np.random.default_rng(1).standard_normal((3, size, size))
    count = max(1, 2_000_000 // size**3)
    return min(timeit.repeat(lambda: np.matmul(a, b, out=out), number=count, repeat=50)) / count


print(json.dumps([seconds(int(size)) for size in sys.argv[1:]]))

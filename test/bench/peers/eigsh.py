"""Prints the CPU seconds and the values of SciPy's lowest modes of bilinear elements on the unit square.

Arguments: inner nodes along a side, and the number of modes. SuperLU is set up for a positive definite matrix.
"""
import json
import sys
import time

import numpy
from scipy import sparse
from scipy.sparse import linalg

side, count = map(int, sys.argv[1:])


def line(neighbor, own):
    return sparse.diags([neighbor, own, neighbor], [-1, 0, 1], shape=(side, side))


line_stiffness = line(-1, 2) * (side + 1)
line_mass = line(1, 4) / (6 * (side + 1))
stiffness = (sparse.kron(line_stiffness, line_mass) + sparse.kron(line_mass, line_stiffness)).tocsc()
mass = sparse.kron(line_mass, line_mass).tocsc()

started = time.process_time()
factors = linalg.splu(stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
inverse = linalg.LinearOperator(stiffness.shape, factors.solve, dtype=float)
start = numpy.random.default_rng(1).standard_normal(side * side)
values, _ = linalg.eigsh(stiffness, count, mass, sigma=0, OPinv=inverse, v0=start)
print(json.dumps({"seconds": time.process_time() - started, "values": sorted(values)}))

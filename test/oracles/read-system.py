"""Prints A x - b for x = (1, 2, 3, ...), from the Matrix Market files of A and b that are named."""
import json
import sys

import numpy
from scipy.io import mmread

matrix, rhs = (mmread(name) for name in sys.argv[1:])
print(json.dumps(list(matrix @ numpy.arange(1.0, matrix.shape[1] + 1) - rhs[:, 0])))

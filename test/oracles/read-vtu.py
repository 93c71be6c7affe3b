"""Prints, as JSON, what VTK finds in the VTU file on standard input."""
import json
import sys

import vtk
from vtk.util.numpy_support import vtk_to_numpy

reader = vtk.vtkXMLUnstructuredGridReader()
reader.ReadFromInputStringOn()
reader.SetInputString(sys.stdin.buffer.read())
reader.Update()
grid = reader.GetOutput()

sizes = vtk.vtkCellSizeFilter()
sizes.SetInputData(grid)
sizes.Update()
areas, volumes = (vtk_to_numpy(sizes.GetOutput().GetCellData().GetArray(name)) for name in ("Area", "Volume"))


def fan(loop):
    first, *rest = (loop.GetPoints().GetPoint(k) for k in range(loop.GetNumberOfPoints()))
    return [(first, a, b) for a, b in zip(rest, rest[1:])]


def signed_measure(cell):
    """By the divergence theorem, so it holds for any shape of cell, but only if its boundary is turned the right way."""
    determinant = vtk.vtkMath.Determinant3x3
    if cell.GetCellDimension() == 2:
        return sum(determinant(*((x, y, 1) for x, y, _ in corners)) for corners in fan(cell)) / 2
    return sum(determinant(*corners) for k in range(cell.GetNumberOfFaces()) for corners in fan(cell.GetFace(k))) / 6


def arrays(data):
    return {data.GetArrayName(k): vtk_to_numpy(data.GetArray(k)).tolist() for k in range(data.GetNumberOfArrays())}


vectors = grid.GetPointData().GetVectors()
found = {
    "measures": (areas + volumes).tolist(),
    "signedMeasures": [signed_measure(grid.GetCell(cell)) for cell in range(grid.GetNumberOfCells())],
    "points": vtk_to_numpy(grid.GetPoints().GetData()).tolist(),
    "pointData": arrays(grid.GetPointData()),
    "cellData": arrays(grid.GetCellData()),
    "activeVectors": vectors.GetName() if vectors else None,
}
print(json.dumps(found))

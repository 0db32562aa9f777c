"""Writes the meshes in this folder with Gmsh, meshio and VTK. Run it here."""

import os
import subprocess

import meshio
import vtk


def gmsh(source: str, target: str, options: str) -> None:
    command = ["gmsh", source, "-v", "2", "-o", target, *options.split()]
    subprocess.run(command, check=True)


def rewrite_with_vtk(source: str, target: str, *settings: str) -> None:
    """Saves a legacy VTK file as VTU, with x as point data and the cell's number as cell data."""
    reader = vtk.vtkUnstructuredGridReader()
    reader.SetFileName(source)
    reader.Update()
    grid = reader.GetOutput()
    grid.GetCellData().Initialize()
    x, number = vtk.vtkFloatArray(), vtk.vtkLongLongArray()
    number.SetName("minus number")
    for point in range(grid.GetNumberOfPoints()):
        x.InsertNextValue(grid.GetPoint(point)[0])
    for cell in range(grid.GetNumberOfCells()):
        number.InsertNextValue(-cell)
    x.SetName("x é")
    grid.GetPointData().AddArray(x)
    grid.GetCellData().AddArray(number)
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(target)
    writer.SetBlockSize(256)
    for setting in settings:
        getattr(writer, setting)()
    writer.Write()


QUADRATIC = "-2 -order 2"
for version in ("22", "41"):
    form = f"-format msh{version}"
    gmsh("plate.geo", f"plate-{version}.msh", f"{QUADRATIC} {form}")
    gmsh("plate.geo", f"plate-{version}-binary.msh", f"{QUADRATIC} {form} -bin")
    gmsh("plate.geo", f"plate-{version}-parametric.msh", f"{QUADRATIC} {form} -save_parametric")
    gmsh("plate.geo", f"plate-{version}-parametric-binary.msh", f"{QUADRATIC} {form} -save_parametric -bin")
    gmsh("plate.geo", f"plate-{version}-all.msh", f"-2 {form} -save_all")
    gmsh("solids.geo", f"solids-{version}.msh", f"-3 {form}")
    gmsh("cube.geo", f"cube-{version}.msh", f"-3 -order 2 {form} -bin")
gmsh("plate.geo", "plate-41-partitioned.msh", f"{QUADRATIC} -part 2")
gmsh("plate.geo", "plate-nine-nodes.msh", f"{QUADRATIC} -setnumber incomplete 0")
for extension in ("inp", "mesh"):
    gmsh("plate.geo", f"plate.{extension}", QUADRATIC)
    gmsh("cube.geo", f"cube.{extension}", "-3 -order 2")

for name, options in (("plate", QUADRATIC), ("cube", "-3 -order 2")):
    gmsh(f"{name}.geo", f"{name}.vtk", options)
PLAIN = "SetCompressorTypeToNone"
rewrite_with_vtk("plate.vtk", "plate-ascii.vtu", "SetDataModeToAscii")
rewrite_with_vtk("plate.vtk", "plate-base64.vtu", "SetDataModeToBinary", PLAIN)
rewrite_with_vtk("plate.vtk", "plate-base64-zlib.vtu", "SetDataModeToBinary", "SetHeaderTypeToUInt64")
rewrite_with_vtk("plate.vtk", "plate-appended-base64.vtu", PLAIN, "SetIdTypeToInt32")
rewrite_with_vtk("plate.vtk", "plate-appended-base64-zlib.vtu")
rewrite_with_vtk("plate.vtk", "plate-raw.vtu", "EncodeAppendedDataOff", PLAIN, "SetHeaderTypeToUInt64")
rewrite_with_vtk("plate.vtk", "plate-raw-zlib-big-endian.vtu", "EncodeAppendedDataOff", "SetByteOrderToBigEndian")
rewrite_with_vtk("plate.vtk", "refused-lz4.vtu", "SetCompressorTypeToLZ4")
rewrite_with_vtk("cube.vtk", "cube.vtu")
os.remove("plate.vtk")
os.remove("cube.vtk")

# Gmsh leaves pyramids out of Abaqus and MEDIT files.
solids = meshio.read("solids-22.msh", "gmsh")
solids.write("solids.vtu")
solids.cell_data = {"medit:ref": solids.cell_data["gmsh:physical"]}
solids.write("solids.mesh")
gmsh("solids.geo", "solids-without-pyramids.inp", "-3")

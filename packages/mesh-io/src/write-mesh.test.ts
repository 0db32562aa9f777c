import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { boxMesh, rectangleMesh } from "@fissura/mesh";
import { afterAll, describe, expect, it } from "vitest";
import { cellCounts, expectOurOrder, readFixture, readText, refusalOf, shapeOf } from "./meshes.test-support";
import { writePvd } from "./vtk/write-pvd";
import { writeVtu } from "./vtk/write-vtu";
import { writeMesh } from "./write-mesh";

const NONE = new Int32Array(0);
const MESHIO_NAMES = {
  tri3: "triangle",
  tri6: "triangle6",
  quad4: "quad",
  quad8: "quad8",
  tet4: "tetra",
  tet10: "tetra10",
  hex8: "hexahedron",
  wedge6: "wedge",
  pyramid5: "pyramid",
};

/** A block of area or volume 6, with facet groups, a node-only group, and overlapping groups that leave cells over. */
function sample(element) {
  const mesh = /tri|quad/.test(element)
    ? rectangleMesh({ size: [2, 3], cells: [3, 2], element })
    : boxMesh({ size: [2, 3, 1], cells: [3, 2, 1], element });
  const groups = [
    ...mesh.groups,
    { name: "côté, nodes", nodes: Int32Array.of(0, 1, 2), cells: NONE, facets: NONE },
    { name: "steel", nodes: NONE, cells: Int32Array.of(0, 2), facets: NONE },
    { name: "7", nodes: NONE, cells: Int32Array.of(2, 3), facets: NONE },
  ];
  const nodeFields = [{ name: "position", components: mesh.dimension, values: mesh.coordinates }];
  return {
    ...mesh,
    groups,
    nodeFields,
    cellFields: [{ name: "one", components: 1, values: Float64Array.from(mesh.cellCodes, () => 1) }],
  };
}

const ELEMENTS = Object.keys(MESHIO_NAMES);
const folder = mkdtempSync(join(tmpdir(), "fissura-"));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const works = (program, ...options) => spawnSync(program, options).status === 0;
const pythonWith = (module) =>
  ["/usr/bin/python3", "python3"].find((python) => works(python, "-c", `import ${module}`));

/** Runs a script whose function `describe` takes a file, and returns what it gives for each. */
function describeWith(python, script, files) {
  const main = "import json, sys\nprint(json.dumps([describe(name) for name in sys.argv[1:]]))";
  const { status, stdout, stderr } = spawnSync(python, ["-c", `${script}\n${main}`, ...files], { encoding: "utf8" });
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

describe.each([".msh", ".inp", ".VTU"])("a round trip through %s", (extension) => {
  const again = (mesh) => readText(writeMesh(mesh, `a${extension}`));

  it.each(ELEMENTS)("keeps a mesh of %s and its groups", (element) => {
    const mesh = sample(element);
    const { mesh: copy, warnings } = again(mesh);
    expect(warnings).toEqual([]);
    expect(copy.coordinates).toEqual(mesh.coordinates);
    expect(shapeOf(copy)).toEqual(shapeOf(mesh));
    expectOurOrder(copy);
    if (extension !== ".msh") expect(copy.groups).toEqual(expect.arrayContaining(mesh.groups));
    if (extension !== ".inp") expect([copy.nodeFields[0].components, copy.cellFields[0].name]).toEqual([3, "one"]);
  });

  it.each(["plate-41.msh", "solids-41.msh", "cube-41.msh"])("keeps the mixed cells of %s", (name) => {
    const { mesh } = readFixture(name);
    expect(shapeOf(again(mesh).mesh)).toEqual(shapeOf(mesh));
    expectOurOrder(again(mesh).mesh);
  });
});

it("refuses an unknown extension, and names that Abaqus would merge", () => {
  const mesh = sample("tri3");
  expect(refusalOf(() => writeMesh(mesh, "a.stl")).fix).toMatch(/\.msh, \.inp or \.vtu/);
  const groups = [...mesh.groups, { ...mesh.groups[0], name: "TOP" }];
  expect(refusalOf(() => writeMesh({ ...mesh, groups }, "a.inp")).message).toMatch(/"top" and "TOP"/);
});

it.skipIf(!works("gmsh", "--version")).each(ELEMENTS)(
  "Gmsh opens our %s, and saves it in another format unchanged",
  (element) => {
    const mesh = sample(element);
    const copy = join(folder, "copy.msh");
    const options = [save("a.msh", writeMesh(mesh, "a.msh")), "-save", "-format", "msh22", "-v", "2", "-o", copy];
    const { status, stdout, stderr } = spawnSync("gmsh", options, { encoding: "utf8" });
    expect([status, stdout + stderr]).toEqual([0, ""]);
    expect(shapeOf(readText(readFileSync(copy)).mesh)).toEqual(shapeOf(mesh));
  },
);

it.skipIf(!works("gmsh", "--version"))("a larger mesh comes back from Gmsh's binary 4.1", () => {
  const mesh = rectangleMesh({ size: [2, 3], cells: [32, 40] });
  const copy = join(folder, "binary.msh");
  expect(works("gmsh", save("a.msh", writeMesh(mesh, "a.msh")), "-save", "-bin", "-o", copy)).toBe(true);
  expect(shapeOf(readText(readFileSync(copy)).mesh)).toEqual(shapeOf(mesh));
});

const meshio = pythonWith("meshio");
it.skipIf(!meshio)("meshio opens what we write", () => {
  const script = `import meshio
def describe(name):
    mesh = meshio.read(name, "gmsh" if name.endswith("msh") else None)
    top = max(block.dim for block in mesh.cells)
    blocks = [block for block in mesh.cells if block.dim == top]
    cells = sorted(" ".join(map(str, cell)) for block in blocks for cell in block.data)
    return [blocks[0].type, len(mesh.points), cells, " ".join([*mesh.cell_sets, *mesh.cell_data])]`;
  // meshio knows no plane quad8 and no pyramid in Abaqus files.
  const cases = ELEMENTS.flatMap((element) =>
    ["msh", "vtu", "raw.vtu", ...(/quad8|pyramid/.test(element) ? [] : ["inp"])].map((form) => ({
      element,
      form,
      mesh: sample(element),
    })),
  );
  const files = cases.map(({ element, form, mesh }) =>
    save(`${element}.${form}`, form === "raw.vtu" ? writeVtu(mesh, { groups: true }) : writeMesh(mesh, `a.${form}`)),
  );
  const found = describeWith(meshio, script, files);
  for (const [index, { element, mesh }] of cases.entries()) {
    const cells = Array.from(mesh.cellCodes, (_, cell) =>
      mesh.cellNodes.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1]).join(" "),
    );
    expect(found[index]).toEqual([
      MESHIO_NAMES[element],
      mesh.coordinates.length / mesh.dimension,
      cells.sort(),
      expect.stringContaining("steel"),
    ]);
  }
});

const vtk = pythonWith("vtkmodules.vtkIOXML");
it.skipIf(!vtk)("VTK opens what we write, and finds the right volume and vectors", () => {
  const script = `from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
def describe(name):
    reader, sizes = vtkXMLUnstructuredGridReader(), vtkCellSizeFilter()
    reader.SetFileName(name)
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    total = sum(grid.GetCellData().GetArray(kind).GetValue(cell) for kind in ("Area", "Volume") for cell in range(grid.GetNumberOfCells()))
    position = grid.GetPointData().GetArray("position")
    return [grid.GetNumberOfCells(), round(total, 9), all(position.GetTuple(k) == grid.GetPoint(k) for k in range(grid.GetNumberOfPoints()))]`;
  const files = ELEMENTS.flatMap((element) => [
    save(`${element}-raw.vtu`, writeVtu(sample(element))),
    save(`${element}.vtu`, writeMesh(sample(element), "a.vtu")),
  ]);
  const expected = ELEMENTS.flatMap((element) => new Array(2).fill([cellCounts(sample(element))[element], 6, true]));
  expect(describeWith(vtk, script, files)).toEqual(expected);
});

it.skipIf(!pythonWith("xml"))("writes a collection that an XML parser reads back", () => {
  const script = `from xml.etree import ElementTree
def describe(name):
    return [{"time": float(entry.get("timestep")), "file": entry.get("file")} for entry in ElementTree.parse(name).iterfind("Collection/DataSet")]`;
  const entries = [
    { time: 0, file: "step-0.vtu" },
    { time: 1e-7, file: 'a & "é" <b>.vtu' },
  ];
  expect(describeWith(pythonWith("xml"), script, [save("a.pvd", writePvd(entries))])).toEqual([entries]);
});

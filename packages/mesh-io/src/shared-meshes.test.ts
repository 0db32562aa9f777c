import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createBody, nodePosition } from "@fissura/mesh";
import { describe, expect, it } from "vitest";
import { cellCounts, groupNamed, namesOf, shapeOf } from "./meshes.test-support";
import { readMesh } from "./read-mesh";
import { writeMesh } from "./write-mesh";

const FOLDER = fileURLToPath(new URL("../../../../shared/meshes/", import.meta.url));
const COMPASS = "ENE,NNE,NNW,WNW,WSW,SSW,SSE,ESE,Base,N Even,N Odd,W Even,W Odd,S Even,S Odd,E Even,E Odd";

/** Dimension, nodes, cells and groups, as meshio reads them; it loses an instance of twoinstances, and beam's NALL. */
const EXPECTED = {
  "scikit-fem-annulus.msh": [2, 60, { line2: 22, tri3: 98 }, "exter,inter,all"],
  "scikit-fem-tagged_gmsh4.msh": [2, 55, { line2: 8, tri3: 80 }, "tagged,test,all"],
  "scikit-fem-quadratic_tri.msh": [2, 262, { point1: 1, line3: 23, tri6: 119 }, ""],
  "gridapgmsh-t1.msh": [2, 428, { point1: 2, line2: 40, tri3: 774 }, "My surface,1,2"],
  "scikit-fem-cylinder_stokes.msh": [2, 171, { tri3: 293 }, ""],
  "scikit-fem-beams.msh": [3, 289, { tri3: 8, tet4: 851 }, "fixed,all"],
  "mfem-compass.msh": [2, 13, { line2: 8, tri3: 8, quad4: 4 }, COMPASS],
  "mshio-test_2.2_bin.msh": [2, 6, { quad4: 2 }, ""],
  "ferritemeshparser-compact_tension.inp": [2, 1098, { tri3: 47, quad4: 999 }, "Symmetry,Hole,CrackZone"],
  "ferritemeshparser-generated_set.inp": [2, 25, { quad4: 16 }, "lower"],
  "ferritemeshparser-twoinstances.inp": [3, 352, { hex8: 180 }, ""],
  "abaqusreader-beam.inp": [3, 298, { tet10: 120 }, "Body1,SUPPORT,LOAD,TOP,NALL"],
  "sfepy-square_triquad.mesh": [2, 470, { tri3: 458, quad4: 200 }, "1,2"],
  "sfepy-cylinder.mesh": [3, 354, { tet4: 1348 }, "6"],
  "vtkio-ascii.vtu": [2, 18, { line2: 12, tri3: 22, point1: 4 }, ""],
  "mfem-quad_append_raw_compress.vtu": [2, 16, { quad4: 9 }, ""],
};

const read = (name) => readMesh(readFileSync(FOLDER + name), { fileName: name }).mesh;

describe.skipIf(!existsSync(FOLDER))("meshes that other people wrote", () => {
  it("are all listed here", () => {
    expect(
      readdirSync(FOLDER)
        .filter((name) => name !== "README.md")
        .sort(),
    ).toEqual(Object.keys(EXPECTED).sort());
  });

  it.each(Object.entries(EXPECTED))(
    "%s reads right, and converts to each format",
    (name, [dimension, nodes, cells, groups]) => {
      const mesh = read(name);
      expect([mesh.dimension, mesh.coordinates.length / dimension, cellCounts(mesh)]).toEqual([
        dimension,
        nodes,
        cells,
      ]);
      expect(namesOf(mesh).join()).toBe(groups.split(",").sort().join());
      const shape = shapeOf(mesh);
      for (const fileName of ["a.msh", "a.inp", "a.vtu"])
        expect(shapeOf(readMesh(writeMesh(mesh, fileName), { fileName }).mesh)).toEqual(shape);
    },
  );

  it("keep their fields", () => {
    const grid = read("mfem-quad_append_raw_compress.vtu");
    for (const [node, value] of grid.nodeFields[0].values.entries()) {
      expect(value).toBeCloseTo(Math.hypot(...nodePosition(grid, node).map((x) => x - 1.5)), 6);
    }
    expect([...read("mshio-test_2.2_bin.msh").nodeFields[0].values]).toEqual([0, 0.1, 0.2, 0, 0.2, 0.4]);
    expect(read("scikit-fem-cylinder_stokes.msh").cellFields).toHaveLength(5);
  });

  it("give the compact tension specimen a symmetry line, not a layer of cells", () => {
    const body = createBody(read("ferritemeshparser-compact_tension.inp"));
    const { nodes, facets } = groupNamed(body, "Symmetry");
    expect(new Set(Array.from(nodes, (node) => nodePosition(body, node)[0].toFixed(5))).size).toBe(1);
    expect(facets).toHaveLength(53);
  });
});

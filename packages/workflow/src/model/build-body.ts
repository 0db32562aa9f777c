import { InputError } from "@fissura/errors";
import {
  Bisection,
  type Body,
  boxMesh,
  cellShape,
  createBody,
  type Mesh,
  polygonMesh,
  rectangleMesh,
  refinedBody,
} from "@fissura/mesh";
import { MESH_LIMITS, readMesh } from "@fissura/mesh-io";
import type { CaseContext } from "../app";
import type { MeshEntry } from "../schema/mesh-keys";
import { within } from "./within";

/** The body that a case's `mesh` describes. `dimension` is what a .geo script is meshed in. */
export function buildBody(entry: MeshEntry, dimension: 2 | 3, context: CaseContext): Body {
  const isScript = /\.geo$/i.test(entry.file ?? "");
  for (const key of ["order", "size"] as const) {
    if (isScript || entry[key] === undefined) continue;
    throw new InputError(`"${key}" applies here only to a .geo file.`, "Remove it, or indent it under the shape.", {
      path: ["mesh", key],
    });
  }
  const { file, rectangle, box, polygon, halvings = 0 } = entry;
  if (halvings > 0 && file === undefined)
    throw new InputError('"halvings" applies only to a file.', "Give the shape smaller cells instead.", {
      path: ["mesh", "halvings"],
    });
  if (rectangle) return within(["mesh", "rectangle"], () => createBody(rectangleMesh(rectangle)));
  if (box) return within(["mesh", "box"], () => createBody(boxMesh(box)));
  if (polygon) {
    // The schema has checked that each hole and region has exactly one shape.
    return within(["mesh", "polygon"], () => createBody(polygonMesh(polygon as Parameters<typeof polygonMesh>[0])));
  }
  const name = file ?? "";
  return within(["mesh", "file"], () =>
    halved(
      createBody(isScript ? meshScript(name, entry, dimension, context) : read(context.readFile(name), name, context)),
      halvings,
    ),
  );
}

/** New nodes lie on the straight edges of the old cells. */
function halved(body: Body, times: number): Body {
  if (times === 0) return body;
  if (body.cellCount * 2 ** times > MESH_LIMITS.cells)
    throw new InputError(`Halving ${body.cellCount} cells ${times} times gives too many.`, 'Give fewer "halvings".');
  const bisection = new Bisection(body);
  for (let round = 0; round < times; round++) bisection.halve(bisection.simplices());
  const { nodeCount, cornerCount } = cellShape(body, 0);
  return refinedBody(bisection, nodeCount > cornerCount).body;
}

function meshScript(name: string, { order, size }: MeshEntry, dimension: 2 | 3, context: CaseContext): Mesh {
  if (!context.meshGeometry) {
    throw new InputError(
      `"${name}" needs Gmsh, which cannot be called here.`,
      "Mesh it in Gmsh and give the .msh file.",
    );
  }
  return read(context.meshGeometry(name, { dimension, order, size }), `${name}.msh`, context);
}

function read(bytes: Uint8Array, fileName: string, context: CaseContext): Mesh {
  const { mesh, warnings } = readMesh(bytes, { fileName, readFile: (name) => context.readFile(name) });
  for (const warning of warnings) context.warn(warning);
  return mesh;
}

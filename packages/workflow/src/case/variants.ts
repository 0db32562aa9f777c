import { InputError } from "@fissura/errors";
import * as z from "zod";
import type { App } from "../app";
import { meshSchema } from "../schema/mesh-keys";

const keysOf = ({ schema }: App): string[] => Object.keys(z.toJSONSchema(schema, { io: "input" }).properties ?? {});

/** The top-level keys that some of the `others` know, and `app` does not. */
export function foreignKeys(app: App, others: readonly App[]): string[] {
  const own = keysOf(app);
  return [...new Set(others.flatMap(keysOf))].filter((key) => !own.includes(key));
}

/**
 * The overrides that double the cells of a case's mesh `level` times.
 * @throws InputError if it has no mesh
 */
export function finerMesh(data: Readonly<Record<string, unknown>>, level: number): string[] {
  if (level === 0) return [];
  const { data: mesh } = meshSchema.safeParse(data.mesh);
  if (!mesh) throw new InputError("This case has no mesh to refine.", "Leave out --refine.");
  const { rectangle, box, polygon, halvings = 0, size } = mesh;
  const factor = 2 ** (level / (data.model === "solid" ? 3 : 2));
  const grid = rectangle ?? box;
  // An even count stays even, so that a point in the middle of a side stays a node.
  const more = (count: number): number => count + 2 * Math.round((count * (factor - 1)) / 2);
  if (grid) return [`mesh.${rectangle ? "rectangle" : "box"}.cells=[${grid.cells.map(more).join(", ")}]`];
  if (!polygon) return [size ? `mesh.size=${size / factor}` : `mesh.halvings=${halvings + level}`];
  const regions = (polygon.refine ?? []).map(
    (region, index) => `mesh.polygon.refine[${index}].size=${region.size / factor}`,
  );
  return [`mesh.polygon.size=${polygon.size / factor}`, ...regions];
}

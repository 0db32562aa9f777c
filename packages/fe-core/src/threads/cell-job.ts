import type { Material } from "@fissura/materials";
import type { Body } from "@fissura/mesh";
import type { SolidModel } from "../model/solid-model";
import type { BulkLayout, BulkState } from "../nonlinear/bulk-kernel";
import type { CellGeometry } from "../space/cached-basis";
import { Space } from "../space/space";
import type { Team } from "./cell-threads";

/** What the plain cells of a model depend on, their laws aside. */
type ModelData = Pick<SolidModel, "kind" | "thickness" | "cellMaterial" | "meanVolume"> & {
  readonly body: Pick<
    Body,
    "dimension" | "nodeCount" | "cellCount" | "coordinates" | "cellCodes" | "cellStart" | "cellNodes"
  >;
};

interface Job {
  readonly model: ModelData;
  /** The cell of each item, or -1 if only the leader can do it. */
  readonly cells: Int32Array;
}

export interface ElasticJob extends Job {
  readonly kind: "elastic";
  readonly tangents: readonly Float64Array[];
}

export interface BulkJob extends Job {
  readonly kind: "force" | "stiffness";
  readonly recipes: readonly unknown[];
  readonly symmetric: boolean;
  readonly geometry: CellGeometry;
  readonly layout: BulkLayout;
  /** Its solution has one vector for each node. */
  readonly state: BulkState;
}

/** A loop over cells, as data that another thread can be sent. */
export type CellJob = ElasticJob | BulkJob;

/** By identity, so that a law which wraps another does not inherit its recipe. */
const recipes = new WeakMap<Material, unknown>();

/** Lets threads evaluate a law. `recipe` is plain data, from which the `buildLaw` of `serveCells` makes the same law. */
export function withRecipe(law: Material, recipe: unknown): Material {
  recipes.set(law, recipe);
  return law;
}

export function recipeOf(law: Material): unknown {
  return recipes.get(law);
}

/** In plain cells. */
const CUT_CELL_WORK = 4;

/** None if most of the work is in cells that are cut, enriched or otherwise not `sendable`, or if the model holds a function. */
export function sendCells(
  team: Team,
  space: Space,
  cells: Int32Array,
  sendable: (cell: number) => boolean,
): Job | undefined {
  const { model } = space;
  if (model.thicknessAt) return undefined;
  const sent = team.copy("cells", cells);
  let kept = 0;
  for (let item = 0; item < cells.length; item++) {
    const plain = !space.regions.has(cells[item]);
    if (plain && sendable(cells[item])) continue;
    sent[item] = -1;
    kept += plain ? 1 : CUT_CELL_WORK;
  }
  if (2 * kept > cells.length) return undefined;
  const { kind, thickness, meanVolume, body } = model;
  const { dimension, nodeCount, cellCount } = body;
  const mesh = {
    coordinates: team.copy("coordinates", body.coordinates),
    cellCodes: team.copy("cellCodes", body.cellCodes, true),
    cellStart: team.copy("cellStart", body.cellStart, true),
    cellNodes: team.copy("cellNodes", body.cellNodes, true),
  };
  const cellMaterial = team.copy("cellMaterial", model.cellMaterial);
  return {
    cells: sent,
    model: { kind, thickness, meanVolume, cellMaterial, body: { dimension, nodeCount, cellCount, ...mesh } },
  };
}

/** The uncut space that a helper works in. It serves for the basis of a cell, and has no topology. */
export function receiveSpace(model: ModelData, materials: readonly Material[] = []): Space {
  return new Space({ ...model, body: model.body as Body, materials, supports: [], loads: [] });
}

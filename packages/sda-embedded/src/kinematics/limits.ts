import { formatNumber, formatPoint, InputError } from "@fissura/errors";
import type { CohesiveSolid } from "@fissura/fe-core";
import type { Material, Softening } from "@fissura/materials";
import { cellCenter, cellShape, cellSize } from "@fissura/mesh";
import type { Cell } from "./cell";
import { type Matrix, plus } from "./voigt";

/** The steepest fall of a softening curve, as a positive number. */
function steepest({ slope, tensileStrength, fractureEnergy }: Softening): number {
  const samples = Array.from({ length: 500 }, (_, k) => -slope((k * fractureEnergy) / (100 * tensileStrength)));
  return Math.max(...samples);
}

/** For each material, the size E / |dt/dw| above which a cell that cracks snaps back by itself. */
export function largestSizes({ model, cohesive }: CohesiveSolid): number[] {
  return cohesive.map((own, material) =>
    own ? model.materials[material].young / steepest(own.softening) : Number.POSITIVE_INFINITY,
  );
}

/** `width` is that of the cell across its crack, if known. */
export function tooLarge(
  { model: { body } }: CohesiveSolid,
  cell: number,
  largest: number,
  width: number = cellSize(body, cell),
): [string, string] {
  const [size, limit] = [width, largest].map((value) => formatNumber(value, 3));
  return [
    `The cell at ${formatPoint(cellCenter(body, cell))} is too large for its softening law: at a size of ${size} it would snap back as it cracks.`,
    `The largest size allowed there is ${limit}. Refine the mesh where cracks form, best to a tenth of that.`,
  ];
}

/** From the mean gradients of its shape functions: the greatest height of a simplex, or the length of a box. */
function lengthOf(gradients: Matrix): number {
  const least = (slopes: Matrix): number => Math.min(...slopes.map((slope) => Math.hypot(...slope)));
  if (gradients.length === gradients[0].length + 1) return 1 / least(gradients);
  const differences = gradients.flatMap((first, a) => gradients.slice(0, a).map((second) => plus(first, second, -1)));
  return 4 / (gradients.length * least(differences));
}

/** For cells that may crack in any direction: a warning if one is small enough on the whole, but too long in one. */
export function slenderWarnings(solid: CohesiveSolid, cells: readonly Cell[]): string[] {
  const limits = largestSizes(solid);
  for (const { index, material, gradients } of cells) {
    const length = lengthOf(gradients);
    if (length < limits[material]) continue;
    const [size, limit] = [length, limits[material]].map((value) => formatNumber(value, 3));
    return [
      `The cell at ${formatPoint(cellCenter(solid.model.body, index))} is ${size} long, and would snap back if it cracked across that. ` +
        `The largest size allowed there is ${limit}.`,
    ];
  }
  return [];
}

/** @throws InputError if `some` or `every` cell that can crack is too large to */
export function requireSmallCells(solid: CohesiveSolid, test: "some" | "every", limits = largestSizes(solid)): void {
  const { body, cellMaterial } = solid.model;
  const cells = Array.from(cellMaterial.keys()).filter((cell) => solid.cohesive[cellMaterial[cell]]);
  const large = cells.filter((cell) => cellSize(body, cell) >= limits[cellMaterial[cell]]);
  if (large.length === 0 || (test === "every" && large.length < cells.length)) return;
  throw new InputError(...tooLarge(solid, large[0], limits[cellMaterial[large[0]]]), { path: ["mesh"] });
}

/** @throws InputError unless the model has such a bulk at small strain, is not axisymmetric, and can crack only in cells of these types */
export function requireCells(
  solid: CohesiveSolid,
  formulation: string,
  types: readonly string[],
  fix: string,
  bulk: "elastic" | "any" = "elastic",
): void {
  const { kind, materials, body, cellMaterial } = solid.model;
  const suits = (material: Material): boolean => (bulk === "elastic" ? material.linear : material.strain === "small");
  if (kind === "axisymmetric" || !materials.every(suits)) {
    throw new InputError(
      `The formulation "${formulation}" needs a plane or solid model${bulk === "elastic" ? " of linear elastic materials" : ""} at small strain.`,
      'Use "formulation: ductile" or "analysis: cohesive-crack" for an axisymmetric model or finite strain.',
      { path: ["model"] },
    );
  }
  const odd = cellMaterial.findIndex(
    (material, cell) => Boolean(solid.cohesive[material]) && !types.includes(cellShape(body, cell).type),
  );
  if (odd < 0) return;
  throw new InputError(
    `The formulation "${formulation}" is for ${types.join(", ")} cells, but the mesh has ${cellShape(body, odd).type}.`,
    fix,
    { path: ["formulation"] },
  );
}

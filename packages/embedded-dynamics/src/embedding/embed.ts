import { formatNumber, formatPoint, InputError } from "@fissura/errors";
import { type Region, sampleField } from "@fissura/levelset";
import { cellCenter, type Point } from "@fissura/mesh";
import { cellMoments } from "./clip";
import { connect, createElements, type EmbeddedMesh } from "./embedded-mesh";
import { type Lattice, ON_SURFACE } from "./lattice";

/** The shares of a body that the grid may get wrong, before a warning and before an error. */
const [ROUGH, TOO_ROUGH] = [0.1, 0.4];

/** Where two parts of a union abut, its level is zero although material lies all round. A node there is inside. */
function levelAt({ spacing, dimension }: Lattice, shape: Region, point: Point): number {
  const level = shape(point);
  if (Math.abs(level) >= ON_SURFACE * spacing) return level;
  for (let corner = 0; corner < 2 ** dimension; corner++) {
    // Unequal offsets keep the probes off a diagonal seam.
    const probe = point.map((value, axis) => value + ((corner >> axis) & 1 ? 1 : -1) * 0.01 * 1.3 ** axis * spacing);
    if (shape(probe) >= 0) return level;
  }
  return -spacing / 2;
}

/**
 * A shape's level set on the lattice. It is judged against the shape itself at the centres of the cells near the surface.
 * @throws InputError if the grid misses the shape, or is too coarse for it
 */
export function sampleShape(lattice: Lattice, shape: Region, warn: (message: string) => void): Float64Array {
  const { body, spacing, corners } = lattice;
  const levels = sampleField(body, (point) => lattice.offZero(levelAt(lattice, shape, point)));
  let [inside, wrong] = [0, 0];
  let missed: Point | undefined;
  for (let cell = 0; cell < body.cellCount; cell++) {
    const mean = lattice.atCorners(levels, cell).reduce((a, b) => a + b) / corners;
    const level = Math.abs(mean) < 1.5 * spacing ? shape(cellCenter(body, cell)) : mean;
    if (level < 0) inside++;
    if (level < 0 === mean < 0) continue;
    wrong++;
    missed ??= cellCenter(body, cell);
  }
  const fix = "Use more cells, so that at least two span the thinnest part.";
  if (!levels.some((level) => level < 0)) {
    const size = `cells of ${formatNumber(spacing)}`;
    if (inside > 0) throw new InputError(`The grid is too coarse: the body falls between the nodes of ${size}.`, fix);
    const span = `${formatPoint(body.bounds.min)} to ${formatPoint(body.bounds.max)}`;
    throw new InputError(
      "No node of the grid lies in this body.",
      `The grid spans ${span}, with ${size}. Check the body's position and units, or use more cells.`,
    );
  }
  if (!missed || wrong <= ROUGH * inside) return levels;
  const fault = `${formatNumber((100 * wrong) / Math.max(inside, wrong), 2)}% of the body wrong, as at ${formatPoint(missed)}`;
  if (wrong > TOO_ROUGH * inside) throw new InputError(`The grid is too coarse: it gets ${fault}.`, fix);
  warn(`The grid is coarse: it gets ${fault}. ${fix}`);
  return levels;
}

/** The mesh of all cells that have a corner inside a body, with one level set for each body; Hegemann (2013), 2.3. */
export function embed(
  lattice: Lattice,
  levelSets: readonly Float64Array[],
): { mesh: EmbeddedMesh; firstCorners: Int32Array } {
  const { corners, body } = lattice;
  const all = Int32Array.from(body.cellCodes.keys());
  const kept = levelSets.map((levels) => all.filter((cell) => lattice.countInside(levels, cell) > 0));
  const elements = createElements(
    kept.reduce((sum, cells) => sum + cells.length, 0),
    corners,
  );
  const whole = cellMoments(new Array<number>(corners).fill(-1));
  let element = 0;
  kept.forEach((cells, index) => {
    for (const cell of cells) {
      const levels = lattice.atCorners(levelSets[index], cell);
      elements.cells[element] = cell;
      elements.bodies[element] = index;
      elements.outer.set(levels, corners * element);
      elements.moments.set(Math.max(...levels) < 0 ? whole : cellMoments(levels), corners * corners * element++);
    }
  });
  return connect(lattice, elements, 0);
}

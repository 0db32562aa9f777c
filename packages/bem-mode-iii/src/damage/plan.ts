import { formatNumber, InputError } from "@fissura/errors";
import { type Box, boxAround, type Point, signedArea } from "@fissura/mesh";
import { checkLoops, type Polygon } from "../laplace/check-loops";
import { perimeterOf, pointsOn, type Shape } from "../shapes";
import { type BrittleGrowth, type BrittleModel, DEFAULT_ELEMENTS, DEFAULT_SPREAD } from "./model";
import { ligamentWarnings } from "./resolution";

/** The square that a quadtree divides, and the side of its finest cells. */
export interface GridFrame {
  readonly origin: Point;
  readonly depth: number;
  readonly cell: number;
}

/** What follows from a model before anything is solved. */
export interface Plan extends GridFrame {
  /** The first fronts, each with the material on its left. */
  readonly holes: readonly Polygon[];
  /** Whether each has no corners, so that its own curvature and energy can be trusted point by point. */
  readonly smooth: readonly boolean[];
  readonly increment: number;
  /** The box that the grid covers. In an infinite medium, growth ends at its edge. */
  readonly box: Box;
  readonly warnings: readonly string[];
}

const [USUAL_DEPTH, DEEPEST_DEFAULT, DEEPEST] = [7, 11, 14];
/** In an infinite medium the grid is this many times as wide as the holes together. */
const ROOM = 5;
/** In finest cells: the half-width below which a hole is lost, and the radius of curvature that is well resolved. */
const [NARROWEST, RESOLVED] = [1.5, 4];

/** A circle needs this many for its stress to 0.5%. Measured up to a/b = 100, an ellipse needs (a/b)^¾ times as many. */
const ELEMENTS_OF_CIRCLE = 44;

/** A shape's half-width, and its least radius of curvature apart from corners. */
function sizesOf(shape: Shape): [number, number] {
  if ("circle" in shape) return [shape.circle.radius, shape.circle.radius];
  if ("ellipse" in shape) {
    const [short, long] = shape.ellipse.radii.toSorted((a, b) => a - b);
    return [short, short ** 2 / long];
  }
  const width = (2 * Math.abs(signedArea(shape.polygon))) / perimeterOf(shape.polygon);
  return [width, width];
}

function checkNumbers(model: BrittleModel, growth: BrittleGrowth): void {
  const {
    shearModulus,
    criticalEnergy,
    surfaceEnergy = 0,
    elementsPerLoop = DEFAULT_ELEMENTS,
    depth = USUAL_DEPTH,
  } = model;
  const { steps, spread = DEFAULT_SPREAD, loadFactor = 1, increment = 1 } = growth;
  const rules: [string, number, boolean, string][] = [
    ["shearModulus", shearModulus, shearModulus > 0, "a positive number"],
    ["criticalEnergy", criticalEnergy, criticalEnergy > 0, "a positive number"],
    ["surfaceEnergy", surfaceEnergy, surfaceEnergy >= 0, "zero or more"],
    ["elementsPerLoop", elementsPerLoop, Number.isInteger(elementsPerLoop) && elementsPerLoop >= 16, "16 or more"],
    ["depth", depth, Number.isInteger(depth) && depth >= 3 && depth <= DEEPEST, `a whole number from 3 to ${DEEPEST}`],
    ["steps", steps, Number.isInteger(steps) && steps >= 0, "a whole number"],
    ["spread", spread, spread > 0 && spread <= 1, "a share above 0"],
    ["loadFactor", loadFactor, loadFactor > 0, "a positive number"],
    ["increment", increment, increment > 0, "a positive length"],
  ];
  for (const [name, value, holds, wanted] of rules) {
    if (!(holds && Number.isFinite(value)))
      throw new InputError(`"${name}" is ${value}.`, `Give ${wanted}.`, { path: [name] });
  }
}

function checkLoads({ outline, conditions = [], remoteStress, holes }: BrittleModel): void {
  if (holes.length === 0) throw new InputError("There is no hole to grow.", "Give one or more.", { path: ["holes"] });
  if (outline && remoteStress)
    throw new InputError("Only an infinite medium has a remote stress.", "Remove it, or the outline.", {
      path: ["remoteStress"],
    });
  if (!outline && !remoteStress?.some((stress) => stress !== 0))
    throw new InputError("Nothing loads the infinite medium.", 'Give a "remoteStress", or an outline.', {
      path: ["remoteStress"],
    });
  if (outline && !conditions.some((condition) => condition && "displacement" in condition)) {
    throw new InputError("No displacement is prescribed, so nothing holds the body.", "Support one side or more.", {
      path: ["conditions"],
    });
  }
}

/** @throws InputError whose path starts at a key of the model or of the growth */
export function planOf(model: BrittleModel, growth: BrittleGrowth): Plan {
  checkNumbers(model, growth);
  checkLoads(model);
  const given = model.holes.map((shape) => pointsOn(shape, model.elementsPerLoop ?? DEFAULT_ELEMENTS));
  checkLoops(model.outline, given);
  const [left, bottom, right, top] = boxAround(model.outline ?? given.flat());
  const side = Math.max(right - left, top - bottom) * (model.outline ? 1 : ROOM);
  const origin = [(left + right - side) / 2, (bottom + top - side) / 2];
  const sizes = model.holes.map(sizesOf);
  const depthFor = (cell: number): number => Math.ceil(Math.log2(side / cell) - 1e-9);
  const wanted = depthFor(Math.min(...sizes.map(([, radius]) => radius)) / RESOLVED);
  const depth = model.depth ?? Math.min(DEEPEST_DEFAULT, Math.max(USUAL_DEPTH, wanted));
  const cell = side / 2 ** depth;
  const smooth = model.holes.map((shape) => !("polygon" in shape));
  // The cells round the corners of a polygon even before it grows.
  const onGrid = (hole: number): boolean => growth.steps > 0 || !smooth[hole];
  const lost = sizes.findIndex(([width], hole) => onGrid(hole) && width < NARROWEST * cell);
  if (lost >= 0) {
    const needed = depthFor(sizes[lost][0] / NARROWEST);
    throw new InputError(
      `Hole ${lost + 1} is too narrow for cells of ${formatNumber(cell, 3)}.`,
      needed > DEEPEST
        ? "Widen it, or model a smaller part of the body."
        : `Give "growth" a "depth" of ${needed} or more; its "steps" may be 0.`,
      { path: ["holes", lost] },
    );
  }
  const { increment = cell / 4 } = growth;
  if (increment > cell / 2) {
    throw new InputError(
      `The increment is more than half of a cell of ${formatNumber(cell, 3)}.`,
      `Give ${formatNumber(0.499 * cell, 3)} or less, or a smaller "depth".`,
      { path: ["increment"] },
    );
  }
  const slenderness = Math.max(...sizes.map(([width, radius], hole) => (smooth[hole] ? width / radius : 0)));
  const enough = Math.ceil(ELEMENTS_OF_CIRCLE * slenderness ** 0.75);
  const warnings = [
    ...(enough > (model.elementsPerLoop ?? DEFAULT_ELEMENTS)
      ? [
          `With so few elements the stress on a hole may be over 0.5% off. Give an "elementsPerLoop" of ${enough} or more.`,
        ]
      : []),
    ...(sizes.some(([, radius], hole) => onGrid(hole) && depthFor(radius / RESOLVED) > depth)
      ? [
          `Cells of ${formatNumber(cell, 3)} blunt the sharpest hole, which raises the load. A "depth" of ${wanted} resolves it.`,
        ]
      : []),
    ...ligamentWarnings(given, smooth, model.outline),
    ...(smooth.every(Boolean) || model.surfaceEnergy
      ? []
      : ['Without a "surfaceEnergy", the load at which a corner gives way falls with the size of the cells.']),
  ];
  const holes = given.map((points) => (signedArea(points) > 0 ? points.toReversed() : points));
  return {
    origin,
    depth,
    cell,
    holes,
    smooth,
    increment,
    box: [origin[0], origin[1], origin[0] + side, origin[1] + side],
    warnings,
  };
}

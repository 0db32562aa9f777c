import { type Cell, rampGradient } from "../kinematics/cell";
import { dot, dyad, type Matrix, plus, scaled, type Vector, weighted } from "../kinematics/voigt";
import type { CellCut } from "./cut-cells";

/** Kinematically optimal symmetric, statically optimal symmetric, and both but nonsymmetric (İrhan 2003). */
export type CondensedFormulation = "kos" | "sos" | "skon";

/** The separation modes n0, m0, n1 and m1 of Dujc and others (2010). A tri3 has only the first two. */
export type JumpMode = "opening" | "sliding" | "rotation" | "stretch";

/**
 * The geometry of a cut cell. Its crack is in equilibrium when the work of the bulk stress on each mode's virtual strain
 * equals `area` times the mean work of the tractions on that mode.
 */
export interface CrackOperators {
  /** For each point of the bulk, the strain that a unit of each mode takes away, and the virtual strain of each mode. */
  readonly reliefs: readonly Matrix[];
  readonly tests: readonly Matrix[];
  readonly area: number;
  /** The area over which the nodes do work on the crack. */
  readonly workingArea: number;
  /** For each point of the crack, the jump that a unit of each mode makes there. */
  readonly jumps: readonly Matrix[];
  /** |A ∇φ − l n| / |A ∇φ|. Where it is 0 the three formulations coincide (İrhan 2003, box 4). */
  readonly mismatch: number;
}

/** A cut counts as no shorter than this share of the width of its cell, where its length divides. */
const SHORTEST = 0.05;
const STEEPEST = Math.PI / 4;
const GAUSS = [-0.5 / Math.sqrt(3), 0.5 / Math.sqrt(3)];

/**
 * The vector h of the traction condition σ h = t. It is the normal, unless ∇φ is more than 45 degrees from that. There
 * n·C·∇φ nears a singularity, and h leans toward ∇φ. That changes nothing under tension across the crack.
 */
export function testNormal(normal: Vector, along: Vector, gradient: Vector): Vector {
  const angle = Math.atan2(dot(gradient, along), dot(gradient, normal));
  const excess = Math.min(1.4 * STEEPEST, Math.max(0, Math.abs(angle) - STEEPEST));
  return plus(normal, along, Math.sign(angle) * Math.tan(excess));
}

/** The share of a cell's crack that pulls. At 0 it is all notch. */
export function grownShare({ grown }: CellCut, formulation: CondensedFormulation): number {
  return formulation === "skon" ? grown.worked : grown.cut;
}

export function crackOperators(
  cell: Cell,
  cut: CellCut,
  thickness: number,
  formulation: CondensedFormulation,
  wanted: readonly JumpMode[],
): CrackOperators {
  const { points, nodes, volume } = cell;
  const { normal, sides, middle } = cut;
  const along = [-normal[1], normal[0]];
  const gradient = rampGradient(cell, sides);
  const width = volume * Math.hypot(...gradient);
  const area = Math.max(cut.length * thickness, formulation === "kos" ? 0 : SHORTEST * width);
  const length = area / thickness;
  // With one node on a side, the linear modes depend on the constant ones. Two on one edge cannot stretch the crack.
  const fewest = Math.min(...[0, 1].map((side) => sides.filter((own) => own === side).length));
  const needs = { opening: 1, sliding: 1, rotation: 2, stretch: nodes.length > 4 ? 3 : 2 };
  const modes = wanted.filter((mode) => fewest >= needs[mode]);
  const isLinear = (mode: JumpMode): boolean => mode === "rotation" || mode === "stretch";
  const direction = (mode: JumpMode): Vector => (mode === "opening" || mode === "rotation" ? normal : along);

  /** The motion of the positive side: Dujc and others (2010), (6) to (9), with linear modes per length of crack. */
  const motion = (mode: JumpMode, at: Vector): Vector => {
    if (!isLinear(mode)) return direction(mode);
    const [x, y] = scaled(plus(at, middle, -1), 1 / length);
    return mode === "rotation" ? [y, -x] : scaled(along, dot(along, [x, y]));
  };
  const kinematic = (mode: JumpMode): Matrix => {
    const moved = nodes.flatMap((node, a) => scaled(motion(mode, node), sides[a]));
    return points.map(({ strains, position }) => {
      const stretched = mode === "stretch" && dot(normal, plus(position, middle, -1)) > 0;
      return plus(weighted(strains, moved), dyad(along, along), stretched ? -1 / length : 0);
    });
  };
  const statical = (mode: JumpMode, test: Vector): Vector =>
    scaled(dyad(direction(mode), test), isLinear(mode) ? 0 : area / volume);
  const shares = points.map((point) => point.volume / volume);
  const reliefs = modes.map((mode) =>
    formulation === "sos" ? points.map(() => statical(mode, normal)) : kinematic(mode),
  );
  // (28) to (31); on a triangle, (l / A) n of İrhan (2003), (126).
  const tests = reliefs.map((relief, k) => {
    if (formulation !== "skon") return relief;
    const shift = plus(statical(modes[k], testNormal(normal, along, gradient)), weighted(relief, shares), -1);
    return relief.map((strain) => plus(strain, shift));
  });

  const bearing = grownShare(cut, formulation) || 1;
  const byPoint = (strains: readonly Matrix[]): Matrix[] => points.map((_, q) => strains.map((mode) => mode[q]));
  return {
    reliefs: byPoint(reliefs),
    tests: byPoint(tests),
    area: bearing * area,
    workingArea:
      bearing *
      (formulation === "skon" ? Math.max(0, volume * dot(normal, gradient) + cut.overhang * thickness) : area),
    jumps: (modes.some(isLinear) ? GAUSS : [0]).map((at) =>
      modes.map((mode) => scaled(direction(mode), isLinear(mode) ? at : 1)),
    ),
    mismatch: Math.hypot(...plus(scaled(gradient, volume), normal, -cut.length * thickness)) / width,
  };
}

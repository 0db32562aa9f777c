import { type Cell, rampGradient } from "../kinematics/cell";
import { dot, dyad, type Matrix, plus, scaled, times, type Vector, weighted } from "../kinematics/voigt";
import type { CellCut } from "./cut-cells";

/** Kinematically optimal symmetric, statically optimal symmetric, and both but nonsymmetric (İrhan 2003). */
export type CondensedFormulation = "kos" | "sos" | "skon";

/** The separation modes n0, m0, n1 and m1 of Dujc and others (2010). Triangles have only the first two. */
export type JumpMode = "opening" | "sliding" | "rotation" | "stretch";

/**
 * A cut cell, reduced to matrices. With nodal displacements d and mode amplitudes α, the crack is in equilibrium when
 * `drive` d − `coupling` α equals `area` times the mean work of its tractions on each mode.
 */
export interface CrackOperators {
  readonly drive: Matrix;
  readonly coupling: Matrix;
  readonly area: number;
  /** The nodal forces and the mean stress that a unit of each mode takes away. */
  readonly forces: Matrix;
  readonly stresses: Matrix;
  /** The bulk energy is that of the uncut cell, less α·`forces` d, plus ½ α·`energy` α. */
  readonly energy: Matrix;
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
function testNormal(normal: Vector, along: Vector, gradient: Vector): Vector {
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
  stiffness: Matrix,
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
  // With one node on a side, the linear modes depend on the constant ones.
  const paired = nodes.length === 4 && sides.filter(Boolean).length === 2;
  const modes = wanted.filter((mode) => paired || mode === "opening" || mode === "sliding");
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
  const volumes = points.map((point) => point.volume);
  const onNodes = (strains: Matrix): Vector =>
    weighted(
      strains.map((strain, q) => times(points[q].strains, times(stiffness, strain))),
      volumes,
    );
  const onModes = (strains: Matrix): Vector =>
    reliefs.map((relief) =>
      dot(
        strains.map((strain, q) => dot(strain, times(stiffness, relief[q]))),
        volumes,
      ),
    );
  return {
    drive: tests.map(onNodes),
    coupling: tests.map(onModes),
    area: bearing * area,
    forces: reliefs.map(onNodes),
    stresses: reliefs.map((relief) => times(stiffness, weighted(relief, shares))),
    energy: reliefs.map(onModes),
    workingArea: bearing * (formulation === "skon" ? Math.max(0, volume * dot(normal, gradient)) : area),
    jumps: (modes.some(isLinear) ? GAUSS : [0]).map((at) =>
      modes.map((mode) => scaled(direction(mode), isLinear(mode) ? at : 1)),
    ),
    mismatch: Math.hypot(...plus(scaled(gradient, volume), normal, -cut.length * thickness)) / width,
  };
}

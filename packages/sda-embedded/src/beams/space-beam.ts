import { cross } from "@fissura/mesh";
import { dot, plus, scaled, times, type Vector, weighted } from "../kinematics/voigt";
import type { BeamElement, Station } from "./frame-mesh";
import type { BeamKinematics } from "./plane-beam";
import { compose, type Turn, turnBy, turned, undone, vectorOf } from "./rotations";

/** Of the differences that give the geometric stiffness, in radians or element lengths. */
const STEP = 1e-5;

/** An element's strains, and the nodal forces of any resultants. */
function deform(
  { axes, length }: Station,
  values: Vector,
  turns: readonly Turn[],
): { strains: Vector; forces(resultants: Vector): Vector } {
  const [first, second] = turns.map((turn, a) => compose(turnBy(values.slice(6 * a + 3, 6 * a + 6)), turn));
  const relative = vectorOf(compose(undone(first), second));
  const middle = compose(first, turnBy(scaled(relative, 0.5)));
  const chord = plus(plus(values.slice(6, 9), values, -1), axes[0], length);
  const stretch = times(axes, turned(undone(middle), scaled(chord, 1 / length)));
  const angle = Math.max(Math.hypot(...relative), 1e-30);
  const axis = turned(middle, scaled(relative, 1 / angle));
  return {
    strains: [stretch[0] - 1, stretch[1], stretch[2], ...scaled(times(axes, relative), 1 / length)],
    forces(resultants) {
      const [force, moment] = [0, 3].map((at) => turned(middle, weighted(axes, resultants.slice(at, at + 3))));
      const widening = angle / 2 / Math.sin(angle / 2);
      const half = scaled(cross(force, chord), 0.5);
      const bending = plus(
        plus(scaled(moment, widening), axis, (1 - widening) * dot(axis, moment)),
        cross(axis, half),
        Math.tan(angle / 4),
      );
      return [...scaled(force, -1), ...plus(half, bending, -1), ...force, ...plus(half, bending)];
    },
  };
}

/**
 * The beam of Simo and Reissner with two nodes, in the objective form of Crisfield and Jelenić (1999). A node's rotational
 * unknowns add up its increments; the turn since the committed state is laid on its quaternion, so there is no limit.
 */
export class SpaceBeam implements BeamKinematics {
  private at?: {
    element: BeamElement;
    station: Station;
    values: Vector;
    turns: Turn[];
    state: ReturnType<typeof deform>;
  };

  /** `turns` has the committed quaternion of each node. */
  constructor(
    private readonly solution: Float64Array,
    private readonly committed: Float64Array,
    private readonly turns: Float64Array,
  ) {}

  enter(element: BeamElement, station: Station): Vector {
    const values = Array.from(
      element.unknowns,
      (unknown, k) => this.solution[unknown] - (k % 6 < 3 ? 0 : this.committed[unknown]),
    );
    const turns = element.nodes.map((node) => Array.from(this.turns.subarray(4 * node, 4 * node + 4)));
    this.at = { element, station, values, turns, state: deform(station, values, turns) };
    return this.at.state.strains;
  }

  addForce(resultants: ArrayLike<number>, force: Float64Array): void {
    const { at } = this;
    if (at)
      for (const [k, value] of at.state.forces(Array.from(resultants)).entries())
        force[at.element.unknowns[k]] += value;
  }

  addStiffness(given: ArrayLike<number>, tangent: Float64Array, block: Float64Array): void {
    if (!this.at) return;
    const { station, values, turns, state } = this.at;
    const resultants = Array.from(given);
    values.forEach((value, column) => {
      const step = STEP * (column % 6 < 3 ? station.length : 1);
      const [ahead, behind] = [step, -step].map((by) => deform(station, values.with(column, value + by), turns));
      const strain = plus(ahead.strains, behind.strains, -1);
      const material = state.forces(strain.map((_, k) => dot(strain, tangent.subarray(6 * k))));
      const change = plus(plus(material, ahead.forces(resultants)), behind.forces(resultants), -1);
      for (let row = 0; row < 12; row++) block[12 * row + column] += change[row] / (2 * step);
    });
  }
}

/** The quaternion of each node after a step from `committed` to `solution`. */
export function turnsAfter(turns: Float64Array, committed: Float64Array, solution: Float64Array): Float64Array {
  const after = new Float64Array(turns.length);
  for (let node = 0; 4 * node < turns.length; node++) {
    const step = turnBy([3, 4, 5].map((k) => solution[6 * node + k] - committed[6 * node + k]));
    const turn = compose(step, Array.from(turns.subarray(4 * node, 4 * node + 4)));
    after.set(scaled(turn, 1 / Math.hypot(...turn)), 4 * node);
  }
  return after;
}

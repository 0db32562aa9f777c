import type { BeamElement, Station } from "./frame-mesh";

/** A cursor over the stations of a frame. Blocks are on the element's unknowns, row by row. */
export interface BeamKinematics {
  /** Moves to a station, and gives the strains that go with its resultants. */
  enter(element: BeamElement, station: Station): ArrayLike<number>;
  /** Adds the nodal forces of these resultants to a vector of the whole frame. */
  addForce(resultants: ArrayLike<number>, force: Float64Array): void;
  addStiffness(resultants: ArrayLike<number>, sectionTangent: Float64Array, block: Float64Array): void;
}

/** Reissner's beam in the plane, for any rotation (Ibrahimbegovic and others 2023, (51) to (64)). */
export class PlaneBeam implements BeamKinematics {
  private readonly strains = new Float64Array(3);
  /** The derivatives of the three strains by each unknown in turn. */
  private readonly operator = new Float64Array(27);
  private element?: BeamElement;
  private station?: Station;

  constructor(private readonly solution: Float64Array) {}

  enter(element: BeamElement, station: Station): Float64Array {
    const { solution, strains, operator } = this;
    const { shapes, slopes, axes } = station;
    this.element = element;
    this.station = station;
    let du = 0;
    let dv = 0;
    let angle = 0;
    let curvature = 0;
    const origin = element.unknowns[0];
    for (let a = 0; a < shapes.length; a++) {
      const first = element.unknowns[3 * a];
      du += slopes[a] * (solution[first] - solution[origin]);
      dv += slopes[a] * (solution[first + 1] - solution[origin + 1]);
      angle += shapes[a] * solution[first + 2];
      curvature += slopes[a] * solution[first + 2];
    }
    // From the half angle, 1 − cos keeps its digits.
    const half = Math.sin(angle / 2);
    const cosine = 1 - 2 * half * half;
    const sine = 2 * half * Math.cos(angle / 2);
    const x = axes[0][0] * cosine - axes[0][1] * sine;
    const y = axes[0][1] * cosine + axes[0][0] * sine;
    strains[0] = du * x + dv * y - 2 * half * half;
    strains[1] = dv * x - du * y - sine;
    strains[2] = curvature;
    for (let a = 0, at = 0; a < shapes.length; a++, at += 9) {
      operator[at] = operator[at + 4] = slopes[a] * x;
      operator[at + 1] = -slopes[a] * y;
      operator[at + 3] = slopes[a] * y;
      operator[at + 6] = shapes[a] * strains[1];
      operator[at + 7] = -shapes[a] * (1 + strains[0]);
      operator[at + 8] = slopes[a];
    }
    return strains;
  }

  addForce(resultants: ArrayLike<number>, force: Float64Array): void {
    const { operator, element, station } = this;
    if (!element || !station) return;
    for (let k = 0, at = 0; k < element.unknowns.length; k++, at += 3) {
      const work = operator[at] * resultants[0] + operator[at + 1] * resultants[1] + operator[at + 2] * resultants[2];
      force[element.unknowns[k]] += station.length * work;
    }
  }

  addStiffness(resultants: ArrayLike<number>, tangent: Float64Array, block: Float64Array): void {
    const { operator: b, strains, station } = this;
    if (!station) return;
    const { shapes, length } = station;
    const count = 3 * shapes.length;
    for (let l = 0; l < count; l++) {
      const first = length * (tangent[0] * b[3 * l] + tangent[1] * b[3 * l + 1] + tangent[2] * b[3 * l + 2]);
      const second = length * (tangent[3] * b[3 * l] + tangent[4] * b[3 * l + 1] + tangent[5] * b[3 * l + 2]);
      const third = length * (tangent[6] * b[3 * l] + tangent[7] * b[3 * l + 1] + tangent[8] * b[3 * l + 2]);
      for (let k = 0; k < count; k++)
        block[k * count + l] += b[3 * k] * first + b[3 * k + 1] * second + b[3 * k + 2] * third;
    }
    const turning = -length * (resultants[0] * (1 + strains[0]) + resultants[1] * strains[1]);
    for (let a = 0; a < shapes.length; a++) {
      const rotation = 3 * a + 2;
      for (let k = 0; k < count; k++) {
        if (k % 3 === 2) block[k * count + rotation] += turning * shapes[a] * shapes[(k - 2) / 3];
        else {
          const mixed = length * shapes[a] * (resultants[0] * b[3 * k + 1] - resultants[1] * b[3 * k]);
          block[k * count + rotation] += mixed;
          block[rotation * count + k] += mixed;
        }
      }
    }
  }
}

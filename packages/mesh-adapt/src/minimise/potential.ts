import { dot } from "@fissura/linalg";
import type { Point } from "@fissura/mesh";
import type { CellEnergy } from "../energy/cell-energy";
import type { Conditions } from "../energy/conditions";
import { type Cohesion, type JointPoint, jointPoints } from "../energy/joints";
import { Landscape, type LandscapeParts } from "../energy/landscape";
import { shapeCost } from "../energy/shape-penalty";
import { type Cell, type Change, cornerGradients, cornersOf, measureOf, type Node } from "../triangulation/cell";
import { keepsPeak, pastEnergy } from "../triangulation/history";
import type { Setting } from "../triangulation/setting";
import { toBody } from "../triangulation/to-model";
import type { Triangulation } from "../triangulation/triangulation";
import { along } from "../triangulation/vectors";
import { denseHessian, type Hessian, sparseHessian } from "./hessian";
import { leaveSaddle } from "./saddle";
import { type Descent, minimise } from "./stabilised-newton";

/** Shares of the energy at which the search for equilibrium ends, on the whole mesh and on a patch. */
const EQUILIBRIUM = 1e-13;
const PATCH = 1e-4;
/** The residual that may then be left, as a share of the forces. */
const BALANCE = 1e-5;
/** Finite-strain energies are differences of numbers of the size of the moduli. */
const ROUND_OFF = 1e-15;
const MOST_SADDLES = 30;

interface Relaxation {
  /** The gain that counts as large. */
  readonly scale: number;
  readonly mostIterations?: number;
  /** All that have the nodes. */
  readonly joints?: readonly JointPoint[];
}

/** A mesh under given supports and loads: its potential, and the relaxation of all of it or of a patch. */
export class Potential {
  readonly setting: Setting;

  constructor(
    readonly mesh: Triangulation,
    readonly conditions: Conditions,
    readonly energy: CellEnergy,
    readonly cohesion?: Cohesion,
  ) {
    this.setting = conditions.setting;
  }

  /** The same on a `Triangulation.patch`. */
  patch(cells: readonly Cell[]): Potential {
    return new Potential(this.mesh.patch(cells), this.conditions, this.energy, this.cohesion);
  }

  joints(): JointPoint[] {
    return this.cohesion ? jointPoints(this.mesh, this.cohesion, this.setting.model.thickness) : [];
  }

  /** Of the whole mesh. */
  landscape(extras: Partial<LandscapeParts> = {}): Landscape {
    const { mesh, conditions, energy } = this;
    return new Landscape({
      energy,
      conditions,
      cells: [...mesh.cells],
      nodes: mesh.nodes(),
      joints: this.joints(),
      ...extras,
    });
  }

  hessianOf({ parts: { nodes, cells, leaders, joints = [] }, unknownStart }: Landscape): Hessian {
    const numbers = new Map(nodes.map((node, index) => [node, index]));
    const coupled: (readonly Node[])[] = joints.map(({ nodes, cell }) => (leaders ? [...nodes, ...cell.nodes] : nodes));
    if (leaders) for (const cell of cells) if (cell.nodes.some((node) => leaders.has(node))) coupled.push(cell.nodes);
    const links = coupled.map((list) => {
      const all = new Set(list.flatMap((node) => [node, leaders?.get(node) ?? node]));
      return Array.from(all, (node) => numbers.get(node) ?? 0);
    });
    return sparseHessian(toBody(this.setting, this.mesh.save()), unknownStart, links);
  }

  /** The potential of some cells as they are, and otherwise of the whole. */
  value(cells?: readonly Cell[]): number {
    return (
      cells?.reduce((sum, cell) => sum + this.energy.total(cell, this.conditions), 0) ?? this.landscape().evaluate()
    );
  }

  /** What a change gains if its new cells have this potential. History that it makes or loses is no gain. */
  gainOf({ removed, added }: Pick<Change, "removed" | "added">, after: number = this.value(added)): number {
    const { setting } = this;
    const [old, fresh] = [removed, added].map((cells) => cells.flatMap((cell) => cell.history));
    if (!keepsPeak(old, fresh)) return 0;
    return this.value(removed) - after - Math.abs(pastEnergy(setting, added) - pastEnergy(setting, removed));
  }

  /** The round-off in the potential of these cells. */
  noiseOf(cells: Iterable<Cell>): number {
    let sum = 0;
    for (const cell of cells) sum += this.setting.lawOf(cell).young * measureOf(cornersOf(cell));
    return ROUND_OFF * this.setting.model.thickness * sum;
  }

  /** The size of the energies at work, against which gains are judged. */
  scale(): number {
    let sum = this.noiseOf(this.mesh.cells);
    for (const cell of this.mesh.cells) {
      this.energy.ofMaterial(cell, undefined, ({ storedEnergy, dissipation }, volume) => {
        sum += volume * (Math.abs(storedEnergy) + dissipation);
      });
    }
    return sum;
  }

  /** The diagonal of a Laplacian, times Young's modulus for a displacement and the mean energy density for a position. */
  stiffnesses({ parts: { cells }, freedoms, count, moves }: Landscape): Float64Array {
    const stiffnesses = new Float64Array(count);
    const density = moves ? this.scale() / cells.reduce((sum, cell) => sum + measureOf(cornersOf(cell)), 0) : 0;
    for (const cell of cells) {
      const corners = cornersOf(cell);
      const [measure, gradients] = [measureOf(corners), cornerGradients(corners)];
      const modulus = this.setting.lawOf(cell).young * this.setting.model.thickness;
      cell.nodes.forEach((node, a) => {
        const { first = 0, firstPosition = 0, axes = [], directions = [] } = freedoms.get(node) ?? {};
        const gradient = gradients[a % corners.length];
        for (let k = 0; k < axes.length + directions.length; k++)
          stiffnesses[k < axes.length ? first + k : firstPosition + k - axes.length] +=
            measure * along(gradient, gradient) * (k < axes.length ? modulus : density);
      });
    }
    // Idle unknowns have none of their own.
    const largest = stiffnesses.reduce((a, b) => Math.max(a, b), 0);
    return stiffnesses.map((value) => value || largest);
  }

  /** Finds the minimum over the displacements of the whole mesh, and says whether it did. */
  equilibrate(landscape: Landscape = this.landscape(), hessian: Hessian = this.hessianOf(landscape)): boolean {
    const noise = this.noiseOf(this.mesh.cells);
    const scale = this.scale();
    const settings = {
      tolerance: EQUILIBRIUM * scale,
      noise: noise + ROUND_OFF * this.mesh.cells.size * scale,
      mostIterations: this.cohesion ? 300 : 60,
      stiffnesses: () => this.stiffnesses(landscape),
    };
    for (let saddles = 0; ; saddles++) {
      const { converged, damped } = minimise(landscape, hessian, settings);
      if (!converged || saddles > MOST_SADDLES) return false;
      const least = 10 * (settings.tolerance + settings.noise);
      if (!damped || !leaveSaddle(landscape, hessian, settings.stiffnesses(), least)) break;
    }
    // Beyond a limit load the energy runs away, and takes the tolerance with it.
    const gradient = new Float64Array(landscape.count);
    landscape.evaluate(gradient);
    return Math.sqrt(dot(gradient, gradient)) <= this.negligibleForce(landscape);
  }

  /** What may be left of the residual, as of the landscape's last gradient. */
  negligibleForce({ squaredForces }: Landscape): number {
    const slack = (1e4 * this.noiseOf(this.mesh.cells)) / this.setting.model.body.bounds.size;
    return BALANCE * Math.sqrt(squaredForces) + slack;
  }

  /**
   * Minimises over the displacements of some nodes, and their positions along `directionsOf`. `cells` must be all that
   * have those nodes.
   */
  relax(
    cells: readonly Cell[],
    nodes: readonly Node[],
    { scale, mostIterations = 20, joints }: Relaxation,
    directionsOf?: (node: Node) => readonly Point[],
  ): Descent {
    const { conditions, energy } = this;
    const cost = directionsOf && shapeCost(cells, 0, scale);
    const landscape = new Landscape({ energy, conditions, cells, nodes, directionsOf, joints, shapeCost: cost });
    if (nodes.length === 0) {
      const value = landscape.evaluate();
      return { before: value, after: value, converged: true };
    }
    return minimise(landscape, denseHessian(landscape.count), { tolerance: PATCH * scale, noise: 0, mostIterations });
  }
}

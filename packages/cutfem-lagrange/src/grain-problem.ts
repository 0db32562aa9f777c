import { formatNumber, InputError, SolverError } from "@fissura/errors";
import { dot, SingularMatrixError } from "@fissura/linalg";
import type { InterfaceState, Site } from "./damage/update";
import type { GrainModel } from "./model";
import type { BondedSolver } from "./solve/bonded-solver";
import { CondensedSolver } from "./solve/condensed-solver";
import { saddleSolver } from "./solve/saddle-solver";
import { type Bonding, bondGrains } from "./space/bonds";
import { type Gauge, gaugeOf, loadVector, requireHeld } from "./space/conditions";
import { GrainSpace } from "./space/grain-space";
import { located } from "./space/places";

/** The equilibrium under the reference load, for one state of the interfaces. */
export interface Response {
  /** ζ at each multiplier. */
  readonly effective: Float64Array;
  /** (1 - χd) ζ in the normal direction and (1 - d) ζ in shear: Csati (2019), (4.15). */
  readonly traction: Float64Array;
  readonly monitors: Readonly<Record<string, number>>;
  /** The loads times their displacements, and the reactions times theirs. Their sum is twice the stored energy. */
  readonly loadWork: number;
  readonly supportWork: number;
  displacement(): Float64Array;
}

/** A broken interface keeps this share of k, which holds a grain that has come loose. */
const RESIDUAL = 1e-8;

/** A site sheds its traction into a band of grains about this many cells wide. */
const SHEDDING_CELLS = 4;

/** The largest modulus of the grains that have a breakable interface. */
function youngOf({ model, bonding, sites }: GrainProblem): number {
  const breakable = new Set(sites.map(({ normal }) => normal));
  return bonding.bonds.reduce((most, { near, far, first, locations }) => {
    if (!locations.some((_, j) => breakable.has(first + j))) return most;
    const moduli = [near, far].map((grain) => model.materials[model.grainMaterial?.[grain] ?? 0].young);
    return Math.max(most, Math.min(...moduli));
  }, 0);
}

function chooseStiffness({ stiffness, stiffnessRatio = 1.01 }: GrainModel, least: number): number {
  const chosen = stiffness ?? stiffnessRatio * least;
  if (least === 0) return stiffness ?? 1;
  if (chosen > least) return chosen;
  throw new InputError(
    `The stiffness ${formatNumber(chosen)} is not above ${formatNumber(least)}, the least with which these interfaces soften stably.`,
    "Leave it out, for 1.01 times that bound, or raise it.",
    { path: [stiffness === undefined ? "stiffnessRatio" : "stiffness"] },
  );
}

/** A model on its grid, checked and ready to solve. The grains are factored at the first solve. */
export class GrainProblem {
  readonly space: GrainSpace;
  readonly bonding: Bonding;
  readonly sites: readonly Site[];
  readonly unknownCount: number;
  /** k, and its lower bound over all interfaces. */
  readonly stiffness: number;
  readonly leastStiffness: number;
  /** The opening at which the grains round a site shed a unit traction. */
  readonly grainCompliance: number;
  readonly warnings: string[] = [];
  private readonly load: Float64Array;
  private readonly gauges: readonly (readonly [string, Gauge])[];
  private solver?: BondedSolver;

  /** @throws InputError whose path is relative to the model */
  constructor(readonly model: GrainModel) {
    const space = new GrainSpace(model);
    const bonding = bondGrains(space);
    [this.space, this.bonding, this.unknownCount] = [space, bonding, space.unknownCount + bonding.unknownCount];
    requireHeld(space, bonding);
    this.load = loadVector(space);
    if (![this.load, bonding.prescribed].some((vector) => vector.some((value) => value !== 0))) {
      throw new InputError("Nothing loads the body.", "Add a load, or a support with a displacement other than 0.");
    }
    this.gauges = Object.entries(model.monitors ?? {}).map(([name, monitor]) => [
      name,
      located(["monitors", name], () => gaugeOf(space, bonding, monitor)),
    ]);
    this.sites = bonding.bonds.flatMap(({ near, far, first, count, locations, lengths }) =>
      locations.flatMap((at, j) => {
        const law = far >= 0 && model.lawBetween?.(near, far, at);
        return law ? [{ law, at, length: lengths[j], normal: first + j, shear: first + count + j }] : [];
      }),
    );
    this.leastStiffness = this.sites.reduce((most, { law }) => Math.max(most, law.leastStiffness), 0);
    this.stiffness = chooseStiffness(model, this.leastStiffness);
    this.grainCompliance = (SHEDDING_CELLS * space.cellSize) / youngOf(this);
    this.inspect();
  }

  /** Without a state, all interfaces are intact. */
  solve(state?: InterfaceState): Response {
    const { space, bonding, load, stiffness, sites, gauges, model } = this;
    const damage = new Float64Array(bonding.unknownCount);
    state?.damage.forEach((value, site) => {
      damage[sites[site].shear] = Math.min(value, 1 - RESIDUAL);
      damage[sites[site].normal] = state.open[site] * damage[sites[site].shear];
    });
    const probes = [load, ...gauges.flatMap(([, gauge]) => ("displacements" in gauge ? [gauge.displacements] : []))];
    try {
      const problem = { space, bonding, load, stiffness, probes };
      this.solver ??= model.formulation === "consistent" ? saddleSolver(problem) : new CondensedSolver(problem);
      const { effective, probed, displacement } = this.solver.solve(damage);
      const traction = effective.map((value, k) => (1 - damage[k]) * value);
      const read = (gauge: Gauge): number =>
        "displacements" in gauge
          ? probed[probes.indexOf(gauge.displacements)]
          : [...gauge.tractions].reduce((sum, [unknown, weight]) => sum + weight * traction[unknown], 0);
      const monitors = Object.fromEntries(gauges.map(([name, gauge]) => [name, read(gauge)]));
      const { thickness = 1 } = model;
      const [loadWork, supportWork] = [thickness * probed[0], thickness * dot(bonding.prescribed, traction)];
      return { effective, traction, monitors, loadWork, supportWork, displacement };
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
      throw new SolverError(
        "Some grains are free to move: all that holds them is one multiplier, which is a hinge.",
        "Refine the grid, so that their interfaces and supports span more than two cells.",
      );
    }
  }

  private inspect(): void {
    const { space, bonding, model, stiffness, warnings } = this;
    const { grains } = space.cut.tessellation;
    const held = grains.map(() => 0);
    const crowds = new Map<string, number>();
    for (const { near, far, count, run } of bonding.bonds) {
      for (const grain of far < 0 ? [near] : [near, far]) held[grain] += count;
      const key = `${run[0].near},${far}`;
      if (run.length > 1 || far < 0) continue;
      crowds.set(key, (crowds.get(key) ?? 0) + 1);
      if (crowds.get(key) !== 5 || warnings.length > 0) continue;
      warnings.push(
        `Grains "${grains[near].name}" and "${grains[far].name}" have more than four interfaces in one cell, so their tractions there are not unique. Refine the grid, or simplify the outline.`,
      );
    }
    const hinged = grains.find((_, grain) => held[grain] < 2);
    if (hinged)
      warnings.push(
        `Grain "${hinged.name}" hangs on one multiplier, which is a hinge. Refine the grid if it carries load.`,
      );
    const limit = (0.1 * Math.min(...model.materials.map(({ young }) => young))) / space.cellSize;
    if (model.formulation === "consistent" && stiffness > limit) {
      warnings.push(
        `The stiffness ${formatNumber(stiffness)} is above a tenth of E/h, ${formatNumber(limit)}, so the consistent formulation may be unstable. Refine the grid, or use the lumped one.`,
      );
    }
  }
}

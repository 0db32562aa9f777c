import { formatPoint } from "@fissura/errors";
import { type Evaluation, type Problem, TangentSystem } from "@fissura/fe-core";
import { dot, SingularMatrixError } from "@fissura/linalg";
import { type Actions, actionsOf, inertiaOf } from "./actions";
import { type FrameMesh, meshFrame } from "./frame-mesh";
import type { FrameModel } from "./frame-model";
import { criticalStations, type Hinge, withNewHinges } from "./hinges";
import { type BeamKinematics, PlaneBeam } from "./plane-beam";
import { SectionLaw, STATE } from "./section-law";
import { SpaceBeam, turnsAfter } from "./space-beam";

/** A committed state of a frame, as plain data that never changes. */
export type FrameState = {
  readonly loadFactor: number;
  readonly displacement: Float64Array;
  /** Internal and inertial, which balance those of loads and supports. */
  readonly force: Float64Array;
  readonly stations: Float64Array;
  /** In space, each node's quaternion. */
  readonly turns: Float64Array;
  readonly motion: Float64Array;
  /** The last step of the unknowns, and of the load factor. */
  readonly heading: Float64Array;
  readonly stride: number;
  readonly dissipated: number;
  /** In the order in which they opened. */
  readonly hinges: readonly Hinge[];
};

function systemOf({ graph, nodes, width }: FrameMesh): TangentSystem {
  const system = new TangentSystem(graph);
  system.useUnknowns(Int32Array.from({ length: nodes.length + 1 }, (_, node) => width * node));
  return system;
}

/** Equilibrium of a frame of geometrically exact beams that yield and form softening hinges, for `followPath`. */
export class FrameProblem implements Problem {
  readonly mesh: FrameMesh;
  readonly actions: Actions;
  /** The kinetic energy with which it starts. */
  readonly initialEnergy: number;
  solution: Float64Array;
  timeStep?: number;
  /** While set, the load factor scales the constant loads alone, and there is no inertia. */
  settling = false;
  private readonly laws: readonly SectionLaw[];
  private readonly system: TangentSystem;
  private symmetricSystem?: TangentSystem;
  private readonly inertia: ReturnType<typeof inertiaOf>;
  /** For a unit of motion: a force of which a billionth is round-off, so that a frame that moves freely converges. */
  private readonly roundOff: number;
  private state: FrameState;
  /** The committed stations, with the hinges that this step has added. */
  private start: Float64Array;
  private trial: Omit<FrameState, "displacement" | "turns" | "heading" | "stride" | "hinges">;
  private residual: Float64Array;

  /** @throws InputError if a member cannot be meshed, or lacks the mass that it needs */
  constructor(
    readonly model: FrameModel,
    saved?: FrameState,
  ) {
    this.mesh = meshFrame(model);
    const { nodes, width, stations, dimension } = this.mesh;
    this.actions = actionsOf(model, this.mesh);
    this.inertia = inertiaOf(model, this.mesh, this.actions.fixed);
    this.initialEnergy = this.inertia?.energy ?? 0;
    this.laws = model.sections.map((section) => new SectionLaw(section));
    const stiffest = stations.reduce(
      (most, { section, length }) => Math.max(most, model.sections[section].stiffness[0] / length),
      0,
    );
    this.roundOff = 1e9 * Number.EPSILON * stiffest * Math.sqrt(stations.length);
    this.system = systemOf(this.mesh);
    const zeros = new Float64Array(width * nodes.length);
    this.state = saved ?? {
      loadFactor: 0,
      displacement: zeros,
      force: zeros,
      stations: new Float64Array(STATE.length * stations.length),
      turns: Float64Array.from({ length: dimension === 3 ? 4 * nodes.length : 0 }, (_, k) => Number(k % 4 === 3)),
      motion: this.inertia?.history ?? new Float64Array(0),
      heading: zeros,
      stride: 0,
      dissipated: 0,
      hinges: [],
    };
    this.trial = this.state;
    this.start = this.state.stations;
    this.solution = this.committed.slice();
    this.residual = zeros;
  }

  get committed(): Float64Array {
    return this.state.displacement;
  }

  get heading(): Float64Array {
    return this.state.heading;
  }

  get awaitsOnset(): boolean {
    return this.state.hinges.length === 0 && this.model.sections.some(({ hinges }) => hinges?.some(Boolean));
  }

  save(): FrameState {
    return this.state;
  }

  /** What the supports apply to the committed state. */
  reactions(): Float64Array {
    const loads = this.loadsAt(this.state.loadFactor);
    return this.state.force.map((value, k) => value - loads[k]);
  }

  evaluate(loadFactor: number): Evaluation | undefined {
    const { solution, state, settling, timeStep } = this;
    const { fixed, prescribed } = this.actions;
    for (let k = 0; k < fixed.length; k++) solution[fixed[k]] = settling ? 0 : loadFactor * prescribed[k];
    if (this.windsUp()) return undefined;
    const [force, dissipationGradient] = [0, 0].map(() => new Float64Array(solution.length));
    const sums = { force, dissipationGradient, storedEnergy: 0, dissipation: 0, kineticEnergy: 0, timeStep };
    const stations = new Float64Array(state.stations.length);
    const beam = this.kinematics();
    const flowing = new Float64Array(this.mesh.width);
    let dissipated = 0;
    for (const element of this.mesh.elements) {
      for (const station of element.stations) {
        const law = this.laws[station.section];
        if (
          !law.update(beam.enter(element, station), station.length, this.start, stations, station.index * STATE.length)
        )
          return undefined;
        beam.addForce(law.resultants, force);
        sums.storedEnergy += station.length * law.storedEnergy;
        dissipated += station.length * law.dissipated;
        if (law.dissipated > 0) beam.addForce(law.dissipationSlopes(flowing), dissipationGradient);
      }
    }
    const motion = state.motion.slice();
    if (!settling) this.inertia?.term.evaluate(solution, state.motion, motion, sums);
    else if (this.inertia) motion.set(solution);
    const loads = this.loadsAt(loadFactor);
    const residual = new Float64Array(force.length);
    let [work, moved] = [0, 0];
    for (let k = 0; k < force.length; k++) {
      residual[k] = force[k] - loads[k];
      work += ((force[k] + state.force[k]) * (solution[k] - state.displacement[k])) / 2;
      moved = Math.max(moved, Math.abs(solution[k]));
    }
    const driven = prescribed.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const carried = fixed.reduce((sum, unknown, k) => sum + residual[unknown] * prescribed[k], 0);
    for (const unknown of fixed) residual[unknown] = 0;
    this.residual = residual;
    this.trial = { loadFactor: settling ? 0 : loadFactor, force, stations, motion, dissipated };
    return {
      ...sums,
      residual,
      forceScale: Math.sqrt(dot(force, force)) + Math.sqrt(dot(loads, loads)) + this.roundOff * moved,
      dissipation: dissipated - state.dissipated,
      work,
      load: driven > 0 ? carried / driven : loadFactor,
    };
  }

  /** Goes on as in the last step, since the tangent of a committed state is elastic and says little of the flow to come. */
  approach(loadFactor: number): boolean {
    const { heading, stride, displacement } = this.state;
    const share = (loadFactor - this.state.loadFactor) / stride;
    if (!(share > 0 && share < 4) || this.start !== this.state.stations) return false;
    for (let k = 0; k < heading.length; k++) this.solution[k] = displacement[k] + share * heading[k];
    return true;
  }

  factor(stabilised: boolean): boolean {
    return this.factorIn(this.system, this.mesh.dimension === 2 ? "indefinite" : "unsymmetric", stabilised);
  }

  private factorIn(system: TangentSystem, kind: "indefinite" | "unsymmetric", stabilised: boolean): boolean {
    const beam = this.kinematics();
    const [block, scratch] = [new Float64Array(144), new Float64Array(this.start.length)];
    // Level yield curves make mechanisms that send Newton far astray. This fades with the residual, so it stays quadratic.
    const damping = Math.min(
      1e-3,
      1e-2 * Math.sqrt(dot(this.residual, this.residual) / (dot(this.trial.force, this.trial.force) || 1)),
    );
    return system.factor(kind, this.actions.fixed, (add) => {
      for (const element of this.mesh.elements) {
        block.fill(0);
        for (const station of element.stations) {
          const law = this.laws[station.section];
          law.update(
            beam.enter(element, station),
            station.length,
            this.start,
            scratch,
            station.index * STATE.length,
            stabilised,
          );
          law.stiffenFlow(damping, this.start, scratch, station.index * STATE.length);
          beam.addStiffness(law.resultants, law.tangent, block);
        }
        if (kind === "indefinite" && this.mesh.dimension === 3)
          for (let k = 0; k < 12; k++)
            for (let l = 0; l < k; l++)
              block[12 * k + l] = block[12 * l + k] = (block[12 * k + l] + block[12 * l + k]) / 2;
        add(element.unknowns, element.unknowns.length, block);
      }
      if (!this.settling) this.inertia?.term.addTangent(add);
    });
  }

  /** The place of a hinge that carries well over what its section can, in a resultant that the hinge does not free. */
  overloadedHinge(): string | undefined {
    const found = this.mesh.stations.find(
      ({ index, section }) => this.laws[section].overload(this.state.stations, index * STATE.length) > 1.05,
    );
    return found && formatPoint(found.position);
  }

  /**
   * Whether the committed state's tangent has no negative eigenvalue, as far as is known. In space it is symmetric at an
   * equilibrium under forces. A moment of fixed direction has no potential, and is not tested.
   */
  isStable(): boolean {
    const { dimension } = this.mesh;
    if (dimension === 3 && this.model.loads.some((load) => "node" in load && load.values.slice(3).some(Boolean)))
      return true;
    try {
      if (dimension === 2) return !this.factor(false);
      this.symmetricSystem ??= systemOf(this.mesh);
      return !this.factorIn(this.symmetricSystem, "indefinite", false);
    } catch (error) {
      if (error instanceof SingularMatrixError) return false;
      throw error;
    }
  }

  correction(): Float64Array {
    return this.system.solve(this.residual.map((value) => -value));
  }

  loadResponse(): Float64Array {
    const { constant, scaled, prescribed } = this.actions;
    return this.settling ? this.system.solve(constant) : this.system.solve(scaled, prescribed);
  }

  onset(): number {
    return criticalStations(this.mesh, this.laws, this.trial.stations, 0)[0]?.ratio ?? 0;
  }

  adapt(): boolean {
    const first = this.state.hinges.length === 0 && this.start === this.state.stations;
    const next = withNewHinges(this.model, this.mesh, this.laws, this.start, this.trial.stations, first);
    this.start = next ?? this.start;
    return next !== undefined;
  }

  commit(): void {
    const { state, solution } = this;
    const { stations, loadFactor } = this.trial;
    const opened: Hinge[] = [];
    for (let station = 0, at = 0; at < stations.length; station++, at += STATE.length) {
      // A hinge that another has relieved before it opened is no hinge.
      if (stations[at + STATE.travelled] === 0) stations[at + STATE.mode] = 0;
      else if (state.stations[at + STATE.travelled] === 0) opened.push({ station, loadFactor });
    }
    const travelled = ({ station }: Hinge): number => stations[station * STATE.length + STATE.travelled];
    this.state = {
      ...this.trial,
      displacement: solution.slice(),
      turns: turnsAfter(state.turns, state.displacement, solution),
      heading: solution.map((value, k) => (this.settling ? 0 : value - state.displacement[k])),
      stride: loadFactor - state.loadFactor,
      hinges: [...state.hinges, ...opened.sort((a, b) => travelled(b) - travelled(a))],
    };
    this.start = stations;
  }

  rollback(): void {
    this.trial = this.state;
    this.start = this.state.stations;
    this.solution = this.committed.slice();
  }

  locate(unknown?: number): string {
    const { residual, mesh } = this;
    const worst =
      unknown ?? residual.reduce((best, value, k) => (Math.abs(value) > Math.abs(residual[best]) ? k : best), 0);
    return formatPoint(mesh.nodes[Math.floor(worst / mesh.width)]);
  }

  /** Whether a step turns one end of an element by over half a turn against the other. Such equilibria are spurious. */
  private windsUp(): boolean {
    const { solution, committed } = this;
    const { elements, dimension, width } = this.mesh;
    for (const { unknowns } of elements)
      for (let k = width; k < unknowns.length; k++) {
        const [own, before] = [unknowns[k], unknowns[k - width]];
        const turn = solution[own] - committed[own] - solution[before] + committed[before];
        if (k % width >= dimension && Math.abs(turn) > Math.PI) return true;
      }
    return false;
  }

  private kinematics(): BeamKinematics {
    return this.mesh.dimension === 2
      ? new PlaneBeam(this.solution)
      : new SpaceBeam(this.solution, this.committed, this.state.turns);
  }

  private loadsAt(loadFactor: number): Float64Array {
    const { constant, scaled } = this.actions;
    if (this.settling) return constant.map((value) => loadFactor * value);
    const loads = constant.slice();
    for (let k = 0; k < loads.length; k++) loads[k] += loadFactor * scaled[k];
    return loads;
  }
}

import { SolverError } from "@fissura/errors";
import type { GrainProblem, Response } from "../grain-problem";
import { advanceDamage, candidatesOf, type InterfaceState, intactState, mostCritical, type Stepping } from "./update";

export interface CrackingOptions extends Partial<Stepping> {
  /** The most steps to take; 10,000 by default. */
  readonly steps?: number;
  /** Ends the run once the load has lost this share of its peak; 0.99 by default. */
  readonly loadDrop?: number;
  /** The most times that a step is solved again with the contact that it found. With 0, contact lags by one step. */
  readonly contactIterations?: number;
}

/** All that the next step needs. */
export type CrackingState = {
  readonly interfaces: InterfaceState;
  /** The sites that the last step broke. */
  readonly fresh: Int32Array;
  readonly step: number;
  readonly peak: number;
  /** The load factor at the peak. */
  readonly peakFactor: number;
  /** The steps in a row whose load has been below the end's. */
  readonly lowSteps: number;
  readonly external: number;
  /** The load factor, `loadWork` and `supportWork` of the last step. */
  readonly last: readonly number[];
  /** The two works of the intact body. */
  readonly intact: readonly number[];
  readonly ending?: string;
};

export interface CrackingStep {
  readonly loadFactor: number;
  /** To be scaled by the load factor. */
  readonly response: Response;
  /** What `response` was solved with. */
  readonly interfaces: InterfaceState;
  readonly energy: { readonly external: number; readonly stored: number; readonly dissipated: number };
  readonly progress: number;
  /** Whether the steps have run out with the load still near its peak, which may therefore be yet to come. */
  readonly cutShort: boolean;
  readonly next: CrackingState;
}

/** A body that keeps less than this share of its stiffness has come apart. */
const APART = 1e-5;
/** The explicit curve is jagged, with dips that lengthen as sites are added. The load must stay low for longer. */
const LOW_STEPS = 10;
const SITES_PER_LOW_STEP = 50;
/** A body whose stiffness is below this share of its modulus is not strained. */
const RIGID = 1e-14;
const NEAR_PEAK = 0.5;
const MOST_CONTACT_ITERATIONS = 20;

/** χ of Csati (2019), (4.14). It is also 0 at an intact site in compression, which then starts to slide in contact. */
export function withContact({ sites }: GrainProblem, state: InterfaceState, { effective }: Response): InterfaceState {
  return { ...state, open: state.open.map((_, site) => Number(effective[sites[site].normal] > 0)) };
}

function hasParted({ loadWork, supportWork }: Response, [intactLoad, intactSupport]: readonly number[]): boolean {
  return intactLoad === 0 ? supportWork < APART * intactSupport : APART * Math.abs(loadWork) > Math.abs(intactLoad);
}

/** Whether the supports only move the body, so that its tractions are round-off. */
function movesRigidly({ model }: GrainProblem, { loadWork, supportWork, displacement }: Response): boolean {
  if (loadWork !== 0) return false;
  const reach = displacement().reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const young = Math.min(...model.materials.map((moduli) => moduli.young));
  return supportWork < RIGID * (model.thickness ?? 1) * young * reach ** 2;
}

/** Solves, and again while the contact changes. A body that seems to have parted may just need its faces closed. */
function settle(problem: GrainProblem, state: CrackingState, iterations: number): [InterfaceState, Response] {
  let { interfaces } = state;
  for (let iteration = 0; ; iteration++) {
    const response = problem.solve(interfaces);
    const most =
      state.step > 0 && hasParted(response, state.intact) ? Math.max(iterations, MOST_CONTACT_ITERATIONS) : iterations;
    if (iteration >= most) return [interfaces, response];
    const found = withContact(problem, interfaces, response);
    const { open, damage } = interfaces;
    if (found.open.every((flag, site) => flag === open[site] || damage[site] === 0)) return [interfaces, response];
    interfaces = found;
  }
}

function takeStep(problem: GrainProblem, state: CrackingState, options: CrackingOptions): CrackingStep {
  const { sites, stiffness, model } = problem;
  const { control = "overload", filter = 10, steps = 10_000, loadDrop = 0.99 } = options;
  const { increment = control === "overload" ? 0.03 : 0.1 } = options;
  const [interfaces, response] = settle(problem, state, options.contactIterations ?? 0);
  const { effective, loadWork, supportWork } = response;
  const intact = state.step === 0 ? [loadWork, supportWork] : state.intact;
  const parted = hasParted(response, intact);
  const unbroken = parted
    ? []
    : candidatesOf(sites, interfaces, effective, stiffness, (site) => interfaces.damage[site] < 1);
  // The last step ends where the sites that broke last reach the end of their curves.
  const deciding =
    unbroken.length > 0
      ? unbroken
      : candidatesOf(sites, interfaces, effective, stiffness, (site) => state.fresh.includes(site));
  if (state.step === 0 && sites.length > 0 && (deciding.length === 0 || movesRigidly(problem, response))) {
    throw new SolverError(
      "This load drives no interface toward failure.",
      "Check the signs of the loads and supports, and that they do more than move the body.",
    );
  }
  const loadFactor = deciding.length > 0 ? mostCritical(deciding).loadFactor : state.step === 0 ? 1 : state.last[0];
  const load = intact[0] === 0 ? loadFactor * supportWork : loadFactor;
  const [peak, peakFactor] = load > state.peak ? [load, loadFactor] : [state.peak, state.peakFactor];
  const lowSteps = load < (1 - loadDrop) * peak ? state.lowSteps + 1 : 0;
  const endings: [boolean, string][] = [
    [sites.length === 0, "No interface can break, so the body was solved once."],
    [parted, "The body has come apart."],
    [unbroken.length === 0, "The load drives no further interface."],
    [
      lowSteps >= Math.max(LOW_STEPS, sites.length / SITES_PER_LOW_STEP, control === "overload" ? 1 / increment : 0),
      `The load has lost ${Number((100 * loadDrop).toPrecision(6))}% of its peak.`,
    ],
    [state.step + 1 >= steps, `All ${steps} steps are done.`],
  ];
  const ending = endings.find(([reached]) => reached)?.[1];

  const [lastFactor, lastLoad, lastSupport] = state.last;
  const external =
    state.external +
    ((loadFactor + lastFactor) * (loadFactor * loadWork - lastFactor * lastLoad)) / 2 +
    ((loadFactor * supportWork + lastFactor * lastSupport) * (loadFactor - lastFactor)) / 2;
  const dissipated =
    (model.thickness ?? 1) * sites.reduce((sum, { length }, site) => sum + length * interfaces.dissipated[site], 0);
  const energy = { external, stored: (loadFactor ** 2 * (loadWork + supportWork)) / 2, dissipated };

  const advanced = ending
    ? interfaces
    : advanceDamage(problem, interfaces, effective, unbroken, { control, increment, filter });
  const fresh = Int32Array.from(
    unbroken.filter(({ site }) => advanced.damage[site] === 1),
    ({ site }) => site,
  );
  const next: CrackingState = {
    interfaces: withContact(problem, advanced, response),
    last: [loadFactor, loadWork, supportWork],
    step: state.step + 1,
    ...{ fresh, peak, peakFactor, lowSteps, external, intact, ending },
  };
  const cutShort = next.step >= steps && unbroken.length > 0 && load > NEAR_PEAK * peak;
  return { loadFactor, response, interfaces, energy, progress: ending ? 1 : next.step / steps, cutShort, next };
}

/**
 * Csati (2019), Algorithm 4.3. Each step solves under the reference load, scales it until one site is critical, and
 * then grows the damage. It returns the last state, whose `ending` says why.
 */
export function* followCracking(
  problem: GrainProblem,
  options: CrackingOptions = {},
  saved?: CrackingState,
): Generator<CrackingStep, CrackingState> {
  let state: CrackingState = saved ?? {
    interfaces: intactState(problem.sites.length),
    fresh: new Int32Array(),
    ...{ step: 0, peak: 0, peakFactor: 0, lowSteps: 0, external: 0, last: [0, 0, 0], intact: [0, 0] },
  };
  while (state.ending === undefined) {
    const step = takeStep(problem, state, options);
    yield step;
    state = step.next;
  }
  return state;
}

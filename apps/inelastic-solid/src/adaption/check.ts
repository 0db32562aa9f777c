import { InputError } from "@fissura/errors";
import { checkSupports, constraintsOf, type Place, type SolidModel, Space } from "@fissura/fe-core";
import { cellShape } from "@fissura/mesh";
import { requireFitting } from "@fissura/mesh-adapt";
import type { CaseContext } from "@fissura/workflow";
import type { InelasticSolidCase } from "../schema";
import type { AdaptionEntry } from "./schema";

function refuse(cause: string, fix: string, ...path: (string | number)[]): never {
  throw new InputError(cause, fix, { path });
}

/** Whether a support holds in a load step. */
export function holdsIn({ supports }: InelasticSolidCase, support: number, step: number): boolean {
  const [first, last] = supports[support].steps ?? [step, step];
  return first <= step && step <= last;
}

/** @throws InputError if the keys of `adaption` do not fit each other or the mesh */
export function checkAdaption({ body }: SolidModel, adaption: AdaptionEntry, mostNodes: number): void {
  const { method, compare = [], refineAbove = 0.5, coarsenBelow = 0 } = adaption;
  const uses = (...methods: string[]): boolean => [method, ...compare].some((name) => methods.includes(name));
  const { type, linear } = cellShape(body, 0);
  const needs = (methods: string[], keys: (keyof AdaptionEntry)[]): void => {
    const idle = keys.find((key) => adaption[key] !== undefined && !uses(...methods));
    if (idle)
      refuse(
        `The method "${method}" has no use for "${idle}".`,
        `Remove it, or use "method: ${methods[0]}".`,
        "adaption",
        idle,
      );
  };
  needs(["h", "hr"], ["nodeCost", "refineAbove", "coarsenBelow", "bisection", "indicator"]);
  needs(["r", "hr"], ["migration", "stabilisation", "shapePenalty", "iterations"]);
  if (new Set([method, ...compare]).size <= compare.length)
    refuse("A method would run twice.", 'List each once, and leave out that of "method".', "adaption", "compare");
  if (coarsenBelow > 0 && coarsenBelow >= refineAbove)
    refuse(
      "An edge could be both halved and restored.",
      'Keep "coarsenBelow" under "refineAbove".',
      "adaption",
      "coarsenBelow",
    );
  if (uses("h", "hr", "uniform") && mostNodes <= body.nodeCount)
    refuse(`The mesh already has ${body.nodeCount} nodes.`, "Allow more, or start coarser.", "adaption", "mostNodes");
  if (adaption.cohesive && type !== linear)
    refuse('"cohesive" needs linear cells.', `Mesh with ${linear}.`, "adaption", "cohesive");
  requireFitting(adaption, uses("hr") ? mostNodes : body.nodeCount);
}

/** @throws InputError unless the loading is by levels of the load factor, and supports hold the body in each */
export function checkLoading(
  parsedCase: InelasticSolidCase,
  model: SolidModel,
  stepCount: number,
  context: CaseContext,
): void {
  const { loading, cycling, solver, supports } = parsedCase;
  if (cycling)
    refuse("An adaptive run does not count cycles.", 'List the turning points in "loading: { to }".', "cycling");
  if ((loading?.control ?? "load") !== "load")
    refuse("Meshes are compared at a given load.", 'Remove "control", and move a support.', "loading", "control");
  for (const key of ["until", "tolerance", "monitor"] as const)
    if (loading?.[key] !== undefined) refuse(`An adaptive run has no "${key}".`, "Remove it.", "loading", key);
  if (solver !== "newton") refuse("An adaptive run has a minimiser of its own.", 'Remove "solver".', "solver");
  const changes = new Set([1]);
  supports.forEach(({ steps }, index) => {
    if (!steps) return;
    if (steps[0] > Math.min(steps[1], stepCount))
      refuse(
        "This support never holds.",
        `Give its first and last load step, from 1 to ${stepCount}.`,
        "supports",
        index,
        "steps",
      );
    changes.add(steps[0]).add(Math.min(stepCount, steps[1] + 1));
  });
  for (const step of changes) {
    const space = new Space({
      ...model,
      supports: model.supports.filter((_, index) => holdsIn(parsedCase, index, step)),
    });
    for (const warning of checkSupports(space, constraintsOf(space))) context.warn(warning);
  }
}

/** Whether a support moves. */
export function isDriven({ displacement }: SolidModel["supports"][number]): boolean {
  return displacement.some((value) => value);
}

/** Of a fixed support that turns out to bear a force on a point or a line. */
export function bearingWarning(support: number): string {
  return `supports[${support}] bears a force on a point or a line, where the energy has no limit. The body sinks further into it with each round, so no displacement converges. Support it on an area.`;
}

/** What adaption cannot mend in a model. */
export function adaptionWarnings({ supports, loads }: SolidModel, { method, cohesive }: AdaptionEntry): string[] {
  const isBare = ({ point, cells, facets }: Place): boolean =>
    point !== undefined || cells.length + facets.length === 0;
  const driven = supports.filter(isDriven);
  const singular = method !== "none" && [...driven, ...loads].some(({ on }) => isBare(on));
  return [
    singular &&
      "A load or a moving support acts on a point or a line, where the energy has no limit. Refinement will gather there, and the force or displacement there will not converge. Spread it over an area.",
    cohesive !== undefined &&
      'A crack along facets is longer than a free one, so its force and dissipation come out too high unless the mesh follows it. Compare "crackArea" with the ligament, and straighten it with "method: r" and enough "rounds".',
  ].filter((warning) => warning !== false);
}

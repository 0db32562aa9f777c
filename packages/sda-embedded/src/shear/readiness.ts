import { type Body, cellSize, nodesOfCell } from "@fissura/mesh";
import type { PlasticTerm } from "./plastic-term";
import type { Setting } from "./setting";
import { CRITICAL, FLOW, PLASTIC_STRAIN } from "./von-mises";

const JUST_READY = 1 + 1e-12;

/**
 * For each cell, 0 if no band may enter it, and otherwise 1 plus its plastic strain in this step. A band may enter a cell
 * that has bifurcated, and any that touches one: a linear cell at a corner or a surface bifurcates late or never.
 */
export function readiness(body: Body, term: PlasticTerm, history: Float64Array): Float64Array {
  const ratios = new Float64Array(body.cellCount);
  const reached = new Uint8Array(body.nodeCount);
  term.bulks.forEach(({ cell }, index) => {
    const past = (_: unknown, q: number): boolean =>
      history[cell.stateAt(q) + PLASTIC_STRAIN] > 0 && history[cell.stateAt(q) + CRITICAL] === 1;
    if (!cell.host.points.some(past)) return;
    ratios[index] = JUST_READY + cell.meanState(history, FLOW);
    for (const node of nodesOfCell(body, index)) reached[node] = 1;
  });
  return ratios.map((ratio, index) => {
    const near = term.bandOffset(index) !== undefined || nodesOfCell(body, index).some((node) => reached[node]);
    return ratio || (near ? JUST_READY : 0);
  });
}

/** A few cells at a corner or a tip always flow far. */
const FEW_CELLS = 6;

/** Whether the bulk has done, in more than a few uncut cells, the work that would exhaust a band across them. */
export function flowsPastBands({ space, materials }: Setting, term: PlasticTerm, history: Float64Array): boolean {
  const spent = term.bulks.filter(({ cell }, index) => {
    const { yieldStress = 0, fractureEnergy = 1 / 0 } = materials[cell.cell.material] ?? {};
    const work = yieldStress * cell.meanState(history, PLASTIC_STRAIN) * cellSize(space.body, index);
    return work > fractureEnergy && term.bandOffset(index) === undefined;
  });
  return spent.length > FEW_CELLS;
}

// A rank keeps the history of the points that it holds. A checkpoint has that of all, in the order of the cells.
import type { Zone } from "../zone/zone";
import type { Entry } from "./records";

function ownEntries({ points, term, subdomain }: Zone, history: Float64Array): Entry[] {
  return points.cells
    .filter((cell, index) => subdomain.ownCells[cell] && points.cells[index - 1] !== cell)
    .map((cell) => {
      const [first, end] = points.rangeOf(cell);
      return [cell, history.subarray(term.width * first, term.width * end)];
    });
}

/** Patches are whole only around a rank's own cells, so the overlap takes its history from the owners, in place. */
export function refreshOverlap(zone: Zone, history: Float64Array): void {
  for (const [cell, values] of zone.subdomain.exchange("cell", ownEntries(zone, history)))
    history.set(values, zone.term.width * zone.points.rangeOf(cell)[0]);
}

/** On the root, the history of the whole body; elsewhere, none. */
export function gatherHistory(zone: Zone, history: Float64Array): Float64Array {
  if (zone.term.width === 0) return history;
  const entries = zone.subdomain.gather(ownEntries(zone, history));
  const whole = new Float64Array(entries.reduce((size, [, values]) => size + values.length, 0));
  let at = 0;
  for (const [, values] of entries) {
    whole.set(values, at);
    at += values.length;
  }
  return whole;
}

/** This rank's part of the history of the whole body. */
export function heldHistory(zone: Zone, whole: Float64Array): Float64Array {
  const { subdomain, points, term } = zone;
  const history = term.createHistory();
  const lengths = new Float64Array(subdomain.body.cellCount);
  for (const [cell, { length }] of ownEntries(zone, history)) lengths[cell] = length;
  subdomain.communicator.sum(lengths);
  for (let cell = 0, at = 0; cell < lengths.length; at += lengths[cell++]) {
    if (subdomain.heldCells[cell])
      history.set(whole.subarray(at, at + lengths[cell]), term.width * points.rangeOf(cell)[0]);
  }
  return history;
}

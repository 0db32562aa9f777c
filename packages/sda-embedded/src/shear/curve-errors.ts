import { InputError } from "@fissura/errors";

/** Points [displacement, load], with the displacement rising. */
export type LoadCurve = readonly (readonly [number, number])[];

function loadAt(curve: LoadCurve, at: number): number {
  const next = Math.max(
    1,
    curve.findIndex(([x]) => x >= at),
  );
  const [[x0, y0], [x1, y1]] = [curve[next - 1], curve[next]];
  return y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
}

/**
 * How far a load curve is from a reference, relative to that: in the L2 norm over the displacements that both reach, and
 * in the peak (Sánchez and others 2006, (57) and (58)).
 * @throws InputError unless the displacements of both rise, and overlap
 */
export function curveErrors(curve: LoadCurve, reference: LoadCurve): { curve: number; peak: number } {
  const both = [curve, reference];
  const rises = both.every((points) => points.length > 1 && points.every(([x], k) => k === 0 || x > points[k - 1][0]));
  const within = (x: number): boolean => both.every((points) => x >= points[0][0] && x <= points[points.length - 1][0]);
  const stations = rises ? [...new Set(both.flat().map(([x]) => x))].filter(within).sort((a, b) => a - b) : [];
  if (stations.length < 2)
    throw new InputError(
      "These curves cannot be compared.",
      "Give each with rising displacements over a shared range.",
    );
  const norm = (value: (x: number) => number): number =>
    Math.sqrt(
      stations.slice(1).reduce((sum, x, k) => {
        const [a, b] = [value(stations[k]), value(x)];
        return sum + ((x - stations[k]) * (a * a + a * b + b * b)) / 3;
      }, 0),
    );
  const [peak, referencePeak] = both.map((points) => points.reduce((most, [, y]) => Math.max(most, Math.abs(y)), 0));
  return {
    curve: norm((x) => loadAt(curve, x) - loadAt(reference, x)) / norm((x) => loadAt(reference, x)),
    peak: Math.abs(peak - referencePeak) / referencePeak,
  };
}

import { InputError } from "@fissura/errors";

/** A yield stress against the equivalent plastic strain ε. */
export type HardeningParameters =
  | number
  /** Points [ε, stress] from ε = 0, level after the last. */
  | readonly (readonly [number, number])[]
  /** ultimate − (ultimate − initial) exp(−ε / strain). */
  | { readonly initial: number; readonly ultimate: number; readonly strain: number }
  /** coefficient (offset + ε)^exponent. */
  | { readonly coefficient: number; readonly offset: number; readonly exponent: number };

export type Hardening = (strain: number) => readonly [stress: number, slope: number];

/** @throws InputError unless the stress starts above zero at no strain and never falls */
export function hardeningCurve(curve: HardeningParameters): Hardening {
  const refuse = (): never => {
    throw new InputError(
      "This hardening curve does not rise from a positive stress at no plastic strain.",
      "Start at the strain 0, with strains in order and stresses that never fall.",
    );
  };
  if (typeof curve === "number") return hardeningCurve([[0, curve]]);
  if ("ultimate" in curve) {
    const { initial, ultimate, strain: scale } = curve;
    if (!(initial > 0 && ultimate >= initial && scale > 0)) refuse();
    return (strain) => {
      const rest = (ultimate - initial) * Math.exp(-strain / scale);
      return [ultimate - rest, rest / scale];
    };
  }
  if ("exponent" in curve) {
    const { coefficient, offset, exponent } = curve;
    if (!(coefficient > 0 && offset > 0 && exponent >= 0)) refuse();
    return (strain) => {
      const stress = coefficient * (offset + strain) ** exponent;
      return [stress, (exponent * stress) / (offset + strain)];
    };
  }
  const rises = curve.every(([x, y], k) => (k === 0 ? x === 0 && y > 0 : x > curve[k - 1][0] && y >= curve[k - 1][1]));
  if (curve.length === 0 || !rises) refuse();
  return (strain) => {
    const next = curve.findIndex(([x], k) => k > 0 && x > strain);
    if (next < 0) return [curve[curve.length - 1][1], 0];
    const [[x0, y0], [x1, y1]] = [curve[next - 1], curve[next]];
    const slope = (y1 - y0) / (x1 - x0);
    return [y0 + slope * (strain - x0), slope];
  };
}

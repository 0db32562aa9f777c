import { InputError } from "@fissura/errors";

/** A yield stress against the equivalent plastic strain ε. */
export type HardeningParameters =
  | number
  /** Points [ε, stress] from ε = 0, level after the last. */
  | readonly (readonly [number, number])[]
  /** initial + modulus ε. */
  | { readonly initial: number; readonly modulus: number }
  /** ultimate − (ultimate − initial) exp(−ε / strain). */
  | { readonly initial: number; readonly ultimate: number; readonly strain: number }
  /** coefficient (offset + ε)^exponent. */
  | { readonly coefficient: number; readonly offset: number; readonly exponent: number };

/** `work` is the area under the curve. */
export type Hardening = (strain: number) => readonly [stress: number, slope: number, work: number];

/** @throws InputError unless the stress starts above zero at no strain and never falls */
export function hardeningCurve(curve: HardeningParameters): Hardening {
  const refuse = (): never => {
    throw new InputError(
      "This hardening curve does not rise from a positive stress at no plastic strain.",
      "Start at the strain 0, with strains in order and stresses that never fall.",
    );
  };
  if (typeof curve === "number") return hardeningCurve({ initial: curve, modulus: 0 });
  if ("modulus" in curve) {
    const { initial, modulus } = curve;
    if (!(initial > 0 && modulus >= 0)) refuse();
    return (strain) => [initial + modulus * strain, modulus, (initial + (modulus * strain) / 2) * strain];
  }
  if ("ultimate" in curve) {
    const { initial, ultimate, strain: scale } = curve;
    if (!(initial > 0 && ultimate >= initial && scale > 0)) refuse();
    return (strain) => {
      const rest = (ultimate - initial) * Math.exp(-strain / scale);
      return [ultimate - rest, rest / scale, ultimate * strain + scale * (rest - (ultimate - initial))];
    };
  }
  if ("exponent" in curve) {
    const { coefficient, offset, exponent } = curve;
    if (!(coefficient > 0 && offset > 0 && exponent >= 0)) refuse();
    const start = coefficient * offset ** (exponent + 1);
    return (strain) => {
      const stress = coefficient * (offset + strain) ** exponent;
      return [stress, (exponent * stress) / (offset + strain), (stress * (offset + strain) - start) / (exponent + 1)];
    };
  }
  const rises = curve.every(([x, y], k) => (k === 0 ? x === 0 && y > 0 : x > curve[k - 1][0] && y >= curve[k - 1][1]));
  if (curve.length === 0 || !rises) refuse();
  const areas = [0];
  for (let k = 1; k < curve.length; k++) {
    areas.push(areas[k - 1] + ((curve[k][0] - curve[k - 1][0]) * (curve[k][1] + curve[k - 1][1])) / 2);
  }
  return (strain) => {
    let k = 0;
    while (k + 1 < curve.length && curve[k + 1][0] <= strain) k++;
    const [x, y] = curve[k];
    const slope = k + 1 < curve.length ? (curve[k + 1][1] - y) / (curve[k + 1][0] - x) : 0;
    const stress = y + slope * (strain - x);
    return [stress, slope, areas[k] + ((strain - x) * (y + stress)) / 2];
  };
}

import { solveDense } from "@fissura/linalg";
import { dot, type Matrix, plus, type Vector } from "../kinematics/voigt";

const MOST_ITERATIONS = 40;
const MOST_TRIALS = 20;

/**
 * Newton's method on the few jumps of one cell, of about the size `scale`. With `downhill` it seeks a stable state: where
 * the crack softens faster than the flowing bulk hardens, Newton's own step leads back to the unstable one. Without, it
 * only makes the residual fall, which suits a cell whose stiffness is far from symmetric.
 */
export function seekJumps<Guess extends { readonly jumps: Vector; readonly residual: Vector }>(
  guessAt: (jumps: Vector) => Guess | undefined,
  jacobian: (guess: Guess, stabilised: boolean) => Matrix,
  start: Vector,
  scale: number,
  downhill: boolean,
): Guess | undefined {
  let guess = guessAt(start);
  for (let iteration = 0; guess && iteration < MOST_ITERATIONS; iteration++) {
    const from: Guess = guess;
    const { jumps, residual } = from;
    const size = Math.hypot(...residual);
    if (size <= (iteration < 8 ? 1e-12 : 1e-9) * (scale + 0.1 * Math.hypot(...jumps))) return guess;
    const stepOf = (stabilised: boolean): Vector | undefined => {
      const step = solveDense(jacobian(from, stabilised), [residual])?.[0];
      return step && (!downhill || dot(step, residual) > 0) ? step : undefined;
    };
    const newton = stepOf(false);
    const way = newton ?? stepOf(true) ?? residual;
    const slope = dot(residual, way);
    for (let [low, high, length, trial] = [0, Number.POSITIVE_INFINITY, 1, 0]; trial < MOST_TRIALS; trial++) {
      guess = guessAt(plus(jumps, way, -length));
      if (!downhill && guess && (Math.hypot(...guess.residual) < size || trial > 6)) break;
      const share = guess && downhill ? dot(guess.residual, way) / slope : -1;
      if (Math.abs(share) < 0.6 || (share > 0 && length >= (newton ? 1 : 256))) break;
      if (share > 0) low = length;
      else high = length;
      length = Number.isFinite(high) ? (low + high) / 2 : 4 * length;
    }
  }
  return undefined;
}

import { coupling, diagonal, lower, size, unsymmetric, upper } from "./front";
import { real } from "./memory";
import { definiteStep, indefiniteStep, unsymmetricStep } from "./pivot";
import { subtractProduct } from "./product";
import { swapUnknowns } from "./swap";

function applyPivots(from: i32, to: i32, firstPivot: i32, endPivot: i32): void {
  subtractProduct(lower, upper, from, to, firstPivot, endPivot);
  if (unsymmetric) subtractProduct(upper, lower, from, to, firstPivot, endPivot);
}

/**
 * Eliminates as many of the first `candidates` unknowns as is stable, and returns their number. The others are left
 * just after them, for the parent. Without `pivoting` it stops at the first pivot that is not positive.
 */
export function eliminate(candidates: i32, pivoting: bool): i32 {
  const panelWidth = size > 600 ? 48 : 24;
  let k = 0;
  let panel = 0;
  // Candidates from `untried` on have failed in this sweep. They get another once any pivot has been taken.
  let untried = candidates;
  let sweepStart = 0;
  while (k < candidates) {
    if (k >= untried) {
      if (k === sweepStart) break;
      sweepStart = k;
      untried = candidates;
    }
    let taken: i32;
    if (unsymmetric) taken = unsymmetricStep(panel, k, candidates);
    else taken = pivoting ? indefiniteStep(panel, k, candidates) : definiteStep(panel, k);
    if (taken === 0) {
      if (!pivoting) return k;
      untried--;
      swapUnknowns(k, untried);
    }
    k += taken;
    if (k - panel >= panelWidth) {
      applyPivots(k, candidates, panel, k);
      panel = k;
    }
  }
  applyPivots(k, candidates, panel, k);
  applyPivots(candidates, size, 0, k);
  return k;
}

/** Negative eigenvalues of D. */
export function negativePivots(pivots: i32): i32 {
  let count = 0;
  for (let k = 0; k < pivots; k++) {
    const a = real(diagonal, k);
    const b = real(coupling, k);
    if (b === 0) {
      if (a < 0) count++;
    } else {
      k++;
      if (a * real(diagonal, k) < b * b) count++;
      else if (a < 0) count += 2;
    }
  }
  return count;
}

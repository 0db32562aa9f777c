import { coupling, diagonal, lower, size, unsymmetric, upper } from "./front";
import { real } from "./memory";
import { definiteStep, indefiniteStep, unsymmetricStep } from "./pivot";
import { subtractProduct } from "./product";
import { swapUnknowns } from "./swap";

function applyPivots(from: i32, to: i32, firstPivot: i32, endPivot: i32): void {
  subtractProduct(lower, upper, from, to, firstPivot, endPivot);
  if (unsymmetric) subtractProduct(upper, lower, from, to, firstPivot, endPivot);
}

/** Only the steps within a strip are left to one thread, and they are the slowest work for each flop. */
const STRIP: i32 = 12;

/** Without pivoting, a panel's later columns can be brought up to date by products too, a strip of pivots at a time. */
function eliminateDefinite(candidates: i32): i32 {
  const panelWidth = size > 600 ? 8 * STRIP : 4 * STRIP;
  for (let panel = 0; panel < candidates; panel += panelWidth) {
    const panelEnd = min(candidates, panel + panelWidth);
    for (let strip = panel; strip < panelEnd; strip += STRIP) {
      const stripEnd = min(panelEnd, strip + STRIP);
      for (let k = strip; k < stripEnd; k++) if (definiteStep(strip, k) === 0) return k;
      applyPivots(stripEnd, panelEnd, strip, stripEnd);
    }
    applyPivots(panelEnd, candidates, panel, panelEnd);
  }
  applyPivots(candidates, size, 0, candidates);
  return candidates;
}

/**
 * Eliminates as many of the first `candidates` unknowns as is stable, and returns their number. The others are left
 * just after them, for the parent. Without `pivoting` it stops at the first pivot that is not positive.
 */
export function eliminate(candidates: i32, pivoting: bool): i32 {
  if (!pivoting && !unsymmetric) return eliminateDefinite(candidates);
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
    const taken = unsymmetric ? unsymmetricStep(panel, k, candidates) : indefiniteStep(panel, k, candidates);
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

const FIRST_STEPS = 100;
const SHARES = 200;

/** A step, and how far the run had come there. */
export interface Milestone {
  readonly step: number;
  readonly progress: number;
}

/**
 * Whether a step's fields are kept, given the last step whose fields were. Unless the case says `every`, those are
 * the first hundred steps, then one for each 0.5% of progress, and one whenever the step count has grown by 5%.
 * The rule reads no clock, so that a resumed run keeps the same steps.
 */
export function keepsFields({ step, progress }: Milestone, last: Milestone | undefined, every?: number): boolean {
  if (last === undefined) return true;
  if (every !== undefined) return step % every === 0 || (progress >= 1 && last.progress < 1);
  const share = ({ progress }: Pick<Milestone, "progress">): number => Math.floor(progress * SHARES + 1e-6);
  return step < FIRST_STEPS || share({ progress }) > share(last) || step > 1.05 * last.step;
}

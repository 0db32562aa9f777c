import { formatNumber } from "@fissura/errors";
import type { Analysis, SavedState, StepRecord } from "@fissura/workflow";

/** An energy that only the numerical method has put in, and which should stay a small share of the work. */
export interface Artefact {
  readonly limit: number;
  energy(record: StepRecord): number;
  warning(percent: string): string;
}

export const VISCOSITY: Artefact = {
  limit: 0.03,
  energy: ({ monitors }) => monitors.viscousWork ?? 0,
  warning: (percent) =>
    `viscosity has taken ${percent}% of the work, which makes the part too tough. Give less of it, or more "steps" if it is automatic.`,
};

export const SCALED_MASS: Artefact = {
  limit: 0.05,
  energy: ({ energy }) => energy.kinetic ?? 0,
  warning: (percent) =>
    `the kinetic energy of the scaled mass is ${percent}% of the work, so the run is not slow. Scale the mass less.`,
};

/** A support that starts to move gives mostly kinetic energy at first, so this much of the run is not judged. */
const START = 0.1;

type Saved = { readonly inner: SavedState; readonly told: readonly number[] };

/** The same analysis, with a warning when an artefact passes its limit, and again whenever its share has doubled. */
export function watching(analysis: Analysis, artefacts: readonly Artefact[]): Analysis {
  return {
    ...analysis,
    *steps(state) {
      const saved = state as Saved | undefined;
      const told = artefacts.map((_, k) => saved?.told[k] ?? 0);
      const stream = analysis.steps(saved?.inner);
      let next = stream.next();
      for (; !next.done; next = stream.next()) {
        const step = next.value;
        const { record, progress } = step;
        const news = artefacts.flatMap(({ limit, energy, warning }, k) => {
          const share = energy(record) / record.energy.external;
          if (progress < START || !(share > Math.max(limit, 2 * told[k]))) return [];
          told[k] = share;
          return `At load factor ${formatNumber(record.loadFactor)}, ${warning(formatNumber(100 * share, 2))}`;
        });
        yield {
          ...step,
          warnings: [...step.warnings, ...news],
          save: (): Saved => ({ inner: step.save(), told: [...told] }),
        };
      }
      return next.value;
    },
  };
}

import { formatNumber } from "@fissura/errors";
import { boundsOf, type InversionOptions, type InversionRound } from "@fissura/inverse";

/** Without a given noise, a relative misfit above this is pointed out. */
const POOR = 0.1;
/** A misfit is taken for noise if the scatter between neighbours explains this share of it. */
const ROUGH = 0.85;
/** By how much a given noise may exceed the scatter. */
const OVERSTATED = 1.5;

/** Whether the last fit's misfit and the noise that was given agree. */
function misfitWarning({ misfits, moduli, scatter }: InversionRound, options: InversionOptions): string | false {
  const { noise, regularisation } = options;
  const misfit = misfits[misfits.length - 1];
  const deviation = formatNumber(scatter.deviation, 2);
  const left = `On ${moduli.length} cells the misfit is still ${formatNumber(100 * misfit, 2)}%`;
  const rough = scatter.relative > ROUGH * misfit;
  if (noise && (noise > OVERSTATED * misfit || (scatter.relative > 0 && noise > OVERSTATED * scatter.relative)))
    return `The measurements scatter by only about ${deviation}, far less than "noise", so the fit may have ended too soon and the map be too flat. Give "noise" as a length, in the units of the mesh.`;
  if (misfit > POOR && !(noise && misfit < 2 * noise))
    return `${left}. Check that the supports are those of the test, and the sign and units of the measurements.`;
  if (noise && misfit > 2 * noise)
    return `${left}, more than twice the "noise". ${rough ? `The measurements scatter by about ${deviation}.` : 'Check that the supports are those of the test, since wrong ones show as false lumps, or allow more "rounds".'}`;
  return (
    !noise &&
    !regularisation &&
    rough &&
    `The measurements scatter by about ${deviation}. Give that as "noise": without it the fit may end too soon, or make false lumps.`
  );
}

/** What is doubtful in a mesh's fit. */
export function warningsOf(round: InversionRound, options: InversionOptions): string[] {
  const { moduli, settled, model, state } = round;
  const isLast = state.ending !== undefined;
  const bounds = boundsOf(model, options);
  const bounded = moduli.filter((modulus) => bounds.some((bound) => Math.abs(modulus / bound - 1) < 1e-9)).length;
  return [
    !settled &&
      `The fit on ${moduli.length} cells was still improving after its last iteration. Raise "mostIterations".`,
    isLast &&
      bounded > 0 &&
      `The modulus is at one of the "bounds" in ${bounded} of the ${moduli.length} cells. Widen those, or add a "regularisation" against noise.`,
    isLast && misfitWarning(round, options),
  ].filter((warning) => warning !== false);
}

import { formatNumber, refuse, suggestName } from "@fissura/errors";
import type { Material } from "@fissura/materials";
import { type Calibration, calibrate, type MeasuredCurve } from "@fissura/variational-updates";
import { type CaseContext, type CasePath, formatPath, readTable, within } from "@fissura/workflow";
import type { MaterialPointCase, StrainLife } from "./schema";
import { cyclingAt } from "./streams";

type Entry = MaterialPointCase["materials"][number];
type FitEntry = NonNullable<MaterialPointCase["fit"]>;
type Table = Pick<FitEntry["curves"][number], "file" | "columns" | "points">;

/** A checked `fit`. */
export interface Fitting {
  readonly curves: readonly MeasuredCurve[];
  readonly lives?: StrainLife & { readonly lives: readonly number[] };
  /** Of each parameter among the results. */
  readonly names: readonly string[];
  lawOf(values: readonly number[]): Material;
  run(): Calibration;
}

function numbersOf(value: unknown, path: CasePath = []): { path: CasePath; value: number }[] {
  if (typeof value === "number") return [{ path, value }];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) =>
    numbersOf(child, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}

function withNumber(value: unknown, [key, ...rest]: CasePath, number: number): unknown {
  if (key === undefined) return number;
  const child = withNumber((value as Record<string | number, unknown>)[key], rest, number);
  return Array.isArray(value) ? value.with(Number(key), child) : { ...(value as object), [key]: child };
}

function read({ file, columns, points = [] }: Table, headings: readonly string[], context: CaseContext): number[][] {
  if (file === undefined) return [0, 1].map((axis) => points.map((point) => point[axis]));
  return within(["file"], () =>
    readTable(context.readFile(file), { fileName: file, columns: columns ?? headings, orInOrder: !columns }),
  );
}

/** @throws InputError, with a path inside `fit`, if a parameter or a table cannot be used */
export function prepareFit(
  fit: FitEntry,
  entry: Entry,
  build: (entry: Entry) => Material,
  context: CaseContext,
): Fitting {
  const known = new Map(numbersOf(entry).map((found) => [formatPath(found.path), found]));
  const parameters = fit.parameters.map((name, index) => {
    const path = ["parameters", index];
    const found =
      known.get(name) ?? refuse(path, `The material has no number "${name}".`, suggestName(name, [...known.keys()]));
    if (!(found.value > 0))
      refuse(path, `"${name}" starts at ${found.value}, but a fit scales its start.`, "Start it at a positive guess.");
    if (fit.parameters.indexOf(name) < index) refuse(path, `"${name}" is listed twice.`, "Remove one.");
    return found;
  });
  const curves = fit.curves.map((table, index) => {
    const [strain, stress] = within(["curves", index], () => read(table, ["strain", "stress"], context));
    if ([strain, stress].some((values) => values.every((value) => value === 0)))
      refuse(["curves", index], "This curve has no strain or no stress.", 'Check its "columns".');
    return { component: table.component, strain, stress };
  });
  const [amplitudes, measured] = fit.lives
    ? within(["lives"], () => read(fit.lives as Table, ["amplitude", "life"], context))
    : [[], []];
  if ([...amplitudes, ...measured].some((value) => !(value > 0)))
    refuse(
      ["lives"],
      "An amplitude or a life is not positive.",
      "Give half the range of strain, and the cycles to rupture.",
    );
  if (fit.lives && !build(entry).failure) refuse(["lives"], "This material never fails.", 'Give it "damage".');
  const count = curves.reduce((sum, { strain }) => sum + strain.length, measured.length);
  if (count < parameters.length)
    refuse(
      [],
      `${count} measured values cannot fix ${parameters.length} parameters.`,
      'Give more "curves" or "lives", or fit fewer.',
    );

  const lives = fit.lives && {
    ...fit.lives,
    amplitudes,
    lives: measured,
    cycles: Math.ceil(10 * Math.max(...measured)),
  };
  const tests = lives
    ? amplitudes.map((amplitude, k) => ({ cycling: cyclingAt(lives, amplitude), life: measured[k] }))
    : [];
  const lawOf = (values: readonly number[]): Material =>
    build(parameters.reduce<unknown>((changed, { path }, k) => withNumber(changed, path, values[k]), entry) as Entry);
  const capital = (key: string | number): string => String(key).replace(/^./, (letter) => letter.toUpperCase());
  return {
    curves,
    lives,
    names: parameters.map(
      ({ path }) =>
        `fitted${path
          .filter((key) => key !== "plasticity")
          .map(capital)
          .join("")}`,
    ),
    lawOf,
    run: () =>
      calibrate(
        lawOf,
        parameters.map(({ value }) => value),
        curves,
        tests,
      ),
  };
}

export function fitWarnings({ values, rank, converged, misfit }: Calibration): string[] {
  const doubts = [
    !converged && "The fit was still improving when it ran out of iterations. Start it again from these values.",
    rank < values.length &&
      `The data determine only ${rank} of the ${values.length} parameters, so other values fit as well. Fit fewer, or add other tests.`,
    misfit > 0.1 &&
      `The fit misses the data by ${formatNumber(100 * misfit, 2)}%. Check the units, or start from other values.`,
  ];
  return doubts.filter((text) => text !== false);
}

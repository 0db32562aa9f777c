import { InputError, suggestName } from "@fissura/errors";
import type { Analysis } from "../analysis";
import type { App, CaseContext } from "../app";
import { within } from "../model/within";
import { parseQuery } from "../results/query";
import type { CommonCase, MeasuredEntry } from "../schema/common-keys";
import { digest } from "./digest";
import { childOf, isRecord } from "./paths";
import type { CaseSource } from "./read-case";
import { readTable } from "./read-table";
import { validate } from "./validate";

/** Where a case's files come from. */
export type CaseFiles = Omit<CaseContext, "warn">;

export interface MeasuredCurve extends Pick<MeasuredEntry, "label" | "source" | "x" | "y"> {
  readonly values: readonly (readonly number[])[];
}

/** A case that has passed every check short of solving. */
export interface PreparedCase {
  readonly source: CaseSource;
  readonly parsed: CommonCase;
  readonly analysis: Analysis;
  readonly measured: readonly MeasuredCurve[];
  /** Those so far. The analysis may add more as it runs. */
  readonly warnings: Set<string>;
  /** A checksum of each input: of every file by its name, and of the case's own values under "". */
  readonly digests: Readonly<Record<string, string>>;
}

/** What a measured curve may plot besides monitors. */
const STEP_QUANTITIES = ["loadFactor", "cycles", "extension"];

const NO_FILES: CaseFiles = {
  readFile(name) {
    throw new InputError(`The file "${name}" cannot be read here.`, "Pass prepareCase a way to read files.");
  },
};

/**
 * Checks a case against its app, reads its files and builds its analysis.
 * @throws InputError with the file and line of the fault
 */
export function prepareCase(source: CaseSource, app: App, files: CaseFiles = NO_FILES): PreparedCase {
  const warnings = new Set(source.warnings);
  const digests = new Map<string, string>();
  const noted = (name: string, bytes: Uint8Array): Uint8Array => {
    digests.set(name, digest(bytes));
    return bytes;
  };
  const { meshGeometry } = files;
  const context: CaseContext = {
    readFile: (name) => noted(name, files.readFile(name)),
    meshGeometry: meshGeometry && ((name, options) => noted(name, meshGeometry.call(files, name, options))),
    warn: (message) => warnings.add(message),
  };
  try {
    const parsed = validate(app.schema, source.data);
    digests.set("", digest(JSON.stringify(parsed)));
    for (const [index, { value }] of (parsed.expect ?? []).entries()) {
      within(["expect", index, "value"], () => parseQuery(value));
    }
    const analysis = app.prepare(parsed, context);
    const quantities = [...Object.keys(monitorsOf(parsed)), ...(analysis.quantities ?? []), ...STEP_QUANTITIES];
    const measured = (parsed.measured ?? []).map((entry, index) =>
      within(["measured", index], () => readMeasured(entry, quantities, context)),
    );
    return { source, parsed, analysis, measured, warnings, digests: Object.fromEntries(digests) };
  } catch (error) {
    throw source.locate(error);
  }
}

/** The `monitors` of a case, if its app has them. */
export function monitorsOf(parsed: CommonCase): Record<string, unknown> {
  const monitors = childOf(parsed, "monitors");
  return isRecord(monitors) ? monitors : {};
}

function readMeasured(entry: MeasuredEntry, quantities: readonly string[], context: CaseContext): MeasuredCurve {
  const { label, source, x, y, file, columns, points = [] } = entry;
  for (const [axis, name] of Object.entries({ x, y })) {
    if (quantities.includes(name)) continue;
    throw new InputError(`There is no monitor "${name}".`, suggestName(name, quantities), { path: [axis] });
  }
  const values =
    file === undefined
      ? [0, 1].map((axis) => points.map((point) => point[axis]))
      : within(["file"], () =>
          readTable(context.readFile(file), { fileName: file, columns: columns ?? [x, y], orInOrder: !columns }),
        );
  return { label, source, x, y, values };
}

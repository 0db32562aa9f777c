import type * as z from "zod";
import type { Analysis } from "./analysis";
import type { CommonCase } from "./schema/common-keys";

/** Keys and list positions that lead to a value in a case. */
export type CasePath = readonly (string | number)[];

export interface GeometryOptions {
  readonly dimension: 2 | 3;
  readonly order?: 1 | 2;
  /** The largest cell size. */
  readonly size?: number;
}

/** What the host, a command line or a browser, lends to a case. File names are as the case writes them. */
export interface CaseContext {
  /** @throws InputError if the file cannot be read */
  readFile(name: string): Uint8Array;
  /** Meshes a Gmsh .geo script and returns a .msh file. Absent where there is no Gmsh to call. */
  meshGeometry?(name: string, options: GeometryOptions): Uint8Array;
  warn(message: string): void;
}

/** One kind of analysis. Its name is the `analysis:` of a case. */
export interface App<Case extends CommonCase = CommonCase> {
  readonly name: string;
  readonly description: string;
  /** A strict object that spreads `commonKeys`. */
  readonly schema: z.ZodType<Case>;
  /**
   * Checks everything that can be checked without solving.
   * @throws InputError whose `location.path` leads to the fault in the case
   */
  prepare(parsedCase: Case, context: CaseContext): Analysis;
}

/** Declares an app, so that `prepare` gets the type of what its schema parses. */
export function defineApp<Case extends CommonCase>(app: App<Case>): App<Case> {
  return app;
}

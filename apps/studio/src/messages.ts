import type { Report } from "@fissura/viewer";

/** A case with the files that it names. */
export interface Work {
  readonly name: string;
  readonly text: string;
  readonly files: Readonly<Record<string, Uint8Array>>;
}

/** A body and one frame of it, from `FramePacker`. */
export interface Packed {
  readonly body: Uint8Array;
  readonly frame: Uint8Array;
}

type Point = readonly number[];

/** What a case looks like before it is solved. Points have three coordinates. */
export interface Preview {
  /** Tells one mesh from another. `packed` is left out if the page has that mesh already. */
  readonly key: string;
  readonly packed?: Packed;
  readonly dimension: number;
  readonly facts: string;
  readonly groups: readonly { readonly name: string; readonly points: readonly Point[] }[];
  /** Each with the direction that is held, or in which the load acts. */
  readonly supports: readonly { readonly at: Point; readonly direction: Point }[];
  readonly loads: readonly { readonly at: Point; readonly direction: Point }[];
}

export interface Checked {
  readonly preview?: Preview;
  readonly error?: { readonly text: string; readonly line?: number };
  readonly warnings: readonly string[];
  /** Of a plane crack-growth case that is small enough to solve at each change. */
  readonly tips?: readonly { readonly at: Point; readonly KI: number; readonly KII: number }[];
}

/** A part of a JSON Schema. */
export interface Schema {
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly additionalProperties?: Schema | boolean;
  readonly items?: Schema | readonly Schema[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly type?: string;
}

/** What the page can ask of a worker, and what each answers. */
export interface Services {
  check(work: Work, knownMesh: string): Promise<Checked>;
  schemaOf(analysis: string): Promise<Schema>;
  /** The part of a step's VTU file below a share of its extent along an axis. */
  clip(file: Uint8Array, axis: number, share: number): Promise<Packed>;
  solve(work: Work, tell: (news: News) => void): Promise<void>;
  cancel(): Promise<void>;
}

/** Of a run. A frame that has been sent before comes with no bytes. */
export type News =
  | { readonly file: string; readonly content: Blob }
  | { readonly report: Report; readonly running: boolean; readonly progress: number };

export interface Catalogue {
  readonly analysis: string;
  readonly description: string;
  readonly cases: readonly {
    /** Its path below `cases/`, without the ending. */
    readonly id: string;
    readonly title: string;
    readonly slow: boolean;
    readonly picture?: string;
    readonly files: readonly string[];
  }[];
}

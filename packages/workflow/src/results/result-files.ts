import { InputError } from "@fissura/errors";
import type { Frame } from "@fissura/fe-core";
import type { Body } from "@fissura/mesh";
import { writePvd, writeVtu, writeVtuParts } from "@fissura/mesh-io";
import { decodeCheckpoint, encodeCheckpoint } from "./checkpoint";
import { crackMesh, openedMesh, type Scratch } from "./frame-mesh";
import { formatHistory } from "./history";
import { formatSummary, type Summary } from "./summary";
import type { Milestone } from "./thinning";

/** A folder of results, which the host provides. It shows and changes only the files that were written through it. */
export interface ResultStore {
  /** For messages. */
  readonly location: string;
  names(): string[];
  read(name: string): Uint8Array | undefined;
  /** Atomic: however the process ends, the file is as before or else complete. */
  write(name: string, content: Uint8Array | string): void;
  /** The same for a file in consecutive parts, which are valid only during the call. It spares a copy of large files. */
  writeParts?(name: string, parts: readonly Uint8Array[]): void;
  remove(name: string): void;
}

/** A step whose fields are kept. */
export interface KeptFrame extends Milestone {
  readonly hasCracks: boolean;
  readonly hasInterfaces?: boolean;
  readonly hasSurfaces?: boolean;
  /** What `Output.pack` made of it. */
  readonly packed: Uint8Array;
}

/** Where results go, and how the report is drawn. */
export interface Output {
  readonly store: ResultStore;
  pack(frame: Frame): Uint8Array;
  report(summary: Summary, frames: readonly KeptFrame[]): string;
}

export const CHECKPOINT_FILE = ".fissura/checkpoint";

/** Matches every name under which a run writes a result. */
export const RESULT_NAMES =
  /^(summary\.json|(history|table)\.csv|report\.html|(body|cracks|interfaces)\.pvd|steps\/(body|cracks|interfaces)-\d{4,}\.vtu|steps\/surfaces-\d{4,}\.obj)$/;

const PARTS = ["body", "cracks", "interfaces"] as const;
type Part = (typeof PARTS)[number];

function has({ hasCracks, hasInterfaces = false }: KeptFrame, part: Part): boolean {
  return part === "body" || (part === "cracks" ? hasCracks : hasInterfaces);
}

function stepFile(part: Part | "surfaces", step: number): string {
  return `steps/${part}-${String(step).padStart(4, "0")}.${part === "surfaces" ? "obj" : "vtu"}`;
}

export function filesOf(frames: readonly KeptFrame[]): string[] {
  return frames.flatMap((frame) => [
    ...PARTS.filter((part) => has(frame, part)).map((part) => stepFile(part, frame.step)),
    ...(frame.hasSurfaces ? [stepFile("surfaces", frame.step)] : []),
  ]);
}

export function writeFrame(
  { store, pack }: Output,
  body: Body,
  frame: Frame,
  milestone: Milestone,
  scratch: Scratch,
  surfaces?: string,
): KeptFrame {
  const hasCracks = frame.cracks.some((crack) => crack.cellCodes.length > 0);
  const [name, opened] = [stepFile("body", milestone.step), openedMesh(frame.body ?? body, frame, scratch.reset())];
  if (store.writeParts) store.writeParts(name, writeVtuParts(opened));
  else store.write(name, writeVtu(opened));
  if (hasCracks) store.write(stepFile("cracks", milestone.step), writeVtu(crackMesh(frame.cracks, scratch)));
  const { interfaces } = frame;
  if (interfaces) {
    const nodeFields = interfaces.nodeFields?.map((field) =>
      field.components === 2 ? { ...field, components: 3, values: scratch.joinVectors([field.values], 2) } : field,
    );
    store.write(stepFile("interfaces", milestone.step), writeVtu({ ...interfaces, nodeFields }));
  }
  if (surfaces) store.write(stepFile("surfaces", milestone.step), surfaces);
  return {
    ...milestone,
    hasCracks,
    hasInterfaces: interfaces !== undefined,
    hasSurfaces: Boolean(surfaces),
    packed: pack(frame),
  };
}

export function writeResults({ store, report }: Output, summary: Summary, frames: readonly KeptFrame[]): void {
  store.write("summary.json", formatSummary(summary));
  store.write("history.csv", formatHistory(summary.steps));
  for (const part of PARTS) {
    const kept = frames.filter((frame) => has(frame, part));
    if (kept.length === 0) continue;
    store.write(`${part}.pvd`, writePvd(kept.map(({ step }) => ({ time: step, file: stepFile(part, step) }))));
  }
  store.write("report.html", report(summary, frames));
}

/** Removes what earlier runs wrote, but for `kept`. The checkpoint goes first, so that it never outlives its files. */
export function removeStale(store: ResultStore, kept: readonly string[]): void {
  const spared = new Set(kept);
  for (const name of new Set([CHECKPOINT_FILE, ...store.names()])) if (!spared.has(name)) store.remove(name);
}

interface Checkpoint<Content> {
  readonly digests: Readonly<Record<string, string>>;
  /** The results that must be in place for it to hold. */
  readonly files: readonly string[];
  readonly content: Content;
}

export function writeCheckpoint<Content>({ store }: Output, checkpoint: Checkpoint<Content>): void {
  store.write(CHECKPOINT_FILE, encodeCheckpoint(checkpoint));
}

/** @throws InputError if the checkpoint belongs to other inputs, or its results are gone */
export function readCheckpoint<Content>(
  { store }: Output,
  digests: Readonly<Record<string, string>>,
  caseFile: string,
): Content | undefined {
  const bytes = store.read(CHECKPOINT_FILE);
  if (!bytes) return undefined;
  const saved = decodeCheckpoint(bytes, `${store.location}/${CHECKPOINT_FILE}`) as Checkpoint<Content>;
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError(
      `The run in ${store.location} cannot be resumed: ${cause}.`,
      `${remedy}, or run without --resume to start again.`,
      {
        file: caseFile,
      },
    );
  };
  const changed = ["", ...Object.keys(digests), ...Object.keys(saved.digests)].find(
    (name) => digests[name] !== saved.digests[name],
  );
  if (changed === "") refuse("the case has changed", "Undo the change and give the same --set options");
  if (changed !== undefined) refuse(`"${changed}" has changed`, "Undo the change");
  const present = new Set(store.names());
  const lost = saved.files.find((name) => !present.has(name));
  if (lost) refuse(`${lost} is missing`, "Put it back");
  return saved.content;
}

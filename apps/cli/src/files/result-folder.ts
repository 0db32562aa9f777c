import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@fissura/errors";
import { CHECKPOINT_FILE, RESULT_NAMES, type ResultStore } from "@fissura/workflow";
import { systemReason } from "./read-input";
import { stampOfFile, stampOfParts } from "./stamp";

const LEDGER = ".fissura/written";
const LOCK = ".fissura/lock";
const PARTIAL = ".fissura/partial";

/** A killed process still answers signals until its parent collects it, which in a container may be never. */
function hasEnded(processId: number): boolean {
  const status = `/proc/${processId}/status`;
  return existsSync(status) && /^State:\s+[ZX]/m.test(readFileSync(status, "utf8"));
}

function isRunning(processId: number): boolean {
  try {
    return processId > 0 && processId !== process.pid && process.kill(processId, 0) && !hasEnded(processId);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/**
 * A folder of results. Each file is entered in a ledger before it is moved into place, so that at any moment the
 * folder tells which files Fissura wrote. No other file is ever replaced or removed.
 */
export class ResultFolder implements ResultStore {
  private readonly stamps = new Map<string, string>();

  /** @throws InputError if the folder cannot be written, is in use, or has another's file where a result would go */
  constructor(readonly location: string) {
    this.guarded(() => {
      const holder = Number(this.text(LOCK));
      if (isRunning(holder)) {
        throw new InputError(
          `Another run (process ${holder}) is writing to "${location}".`,
          `Give each run its own folder with --out. If there is no such run, delete ${this.path(LOCK)}.`,
        );
      }
      const ledger = new Set(this.text(LEDGER).split("\n"));
      const present = ["", "steps/"].flatMap((folder) =>
        existsSync(this.path(folder)) ? readdirSync(this.path(folder)).map((name) => folder + name) : [],
      );
      if (existsSync(join(location, "steps")) && !existsSync(this.path("steps/"))) throw this.foreign("steps");
      for (const name of present.filter((name) => RESULT_NAMES.test(name))) {
        const stamp = stampOfFile(this.path(name));
        if (stamp === undefined || !ledger.has(`${name} ${stamp}`)) throw this.foreign(name);
        this.stamps.set(name, stamp);
      }
      mkdirSync(dirname(this.path(LOCK)), { recursive: true });
      this.replace(LOCK, String(process.pid));
    });
  }

  names(): string[] {
    return [...this.stamps.keys()];
  }

  read(name: string): Uint8Array | undefined {
    return this.guarded(() => (existsSync(this.path(name)) ? readFileSync(this.path(name)) : undefined));
  }

  write(name: string, content: Uint8Array | string): void {
    this.writeParts(name, [typeof content === "string" ? Buffer.from(content) : content]);
  }

  writeParts(name: string, parts: readonly Uint8Array[]): void {
    this.guarded(() => {
      if (name !== CHECKPOINT_FILE) {
        if (!this.stamps.has(name) && existsSync(this.path(name))) throw this.foreign(name);
        const stamp = stampOfParts(parts);
        // The line break comes first, so that a line torn by a kill cannot spoil the next.
        appendFileSync(this.path(LEDGER), `\n${name} ${stamp}`);
        this.stamps.set(name, stamp);
        mkdirSync(dirname(this.path(name)), { recursive: true });
      }
      this.replace(name, ...parts);
    });
  }

  remove(name: string): void {
    if (name === CHECKPOINT_FILE || this.stamps.delete(name))
      this.guarded(() => rmSync(this.path(name), { force: true }));
  }

  /** Tidies the ledger, and lets other runs use the folder. */
  close(): void {
    this.guarded(() => {
      const lines = [...this.stamps].map(([name, stamp]) => `${name} ${stamp}`);
      this.replace(LEDGER, lines.sort().join("\n"));
      rmSync(this.path(LOCK), { force: true });
    });
  }

  private path(name: string): string {
    return join(this.location, name);
  }

  private text(name: string): string {
    return new TextDecoder().decode(this.read(name));
  }

  private replace(name: string, ...parts: (Uint8Array | string)[]): void {
    rmSync(this.path(PARTIAL), { force: true });
    const handle = openSync(this.path(PARTIAL), "wx");
    try {
      for (const part of parts) writeFileSync(handle, part);
    } finally {
      closeSync(handle);
    }
    renameSync(this.path(PARTIAL), this.path(name));
  }

  private foreign(name: string): InputError {
    return new InputError(
      `"${this.path(name)}" is in the way: Fissura did not write it, or it has been edited since.`,
      "Move it, or choose another folder with --out.",
    );
  }

  private guarded<Result>(task: () => Result): Result {
    try {
      return task();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).syscall === undefined) throw error;
      throw new InputError(
        `Results cannot be written to "${this.location}": ${systemReason(error)}.`,
        "Choose another folder with --out; or make room, and run again with --resume.",
      );
    }
  }
}

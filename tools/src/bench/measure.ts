import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND, ROOT } from "../workspace";

/** Inputs that are slow to make are kept here between runs. */
export const SCRATCH: string = join(tmpdir(), "fissura-bench");
mkdirSync(SCRATCH, { recursive: true });

/** The Python that sees Debian's packages. */
export const PYTHON: string = process.env.FISSURA_PYTHON ?? "/usr/bin/python3";

export function peer(name: string): string {
  return join(ROOT, "tools/peers", name);
}

export interface Measurement {
  readonly seconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
  readonly stdout: string;
}

/** Extra certificates, where a machine has them, make every Node process parse them as it starts. */
const ENVIRONMENT: NodeJS.ProcessEnv = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  OMP_NUM_THREADS: "1",
  OMP_THREAD_LIMIT: "1",
  OPENBLAS_NUM_THREADS: "1",
};

/** Runs a whole process, pinned to the first cores. */
export function measure(command: readonly string[], cores = 1): Measurement {
  const report = join(SCRATCH, "time.txt");
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(
    "time",
    ["-f", "%M", "-o", report, "taskset", "-c", `0-${cores - 1}`, ...command],
    {
      encoding: "utf8",
      maxBuffer: 1 << 28,
      env: ENVIRONMENT,
    },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) {
    throw new Error(`${command.join(" ")} failed. docs/performance.md lists what to install.\n${error ?? stderr}`);
  }
  return { seconds, megabytes: Number(readFileSync(report, "utf8")) / 1024, stdout };
}

/** Runs the contenders in turn, several times over, and gives each one's median by time. */
export function sideBySide<Result extends { readonly seconds: number }>(
  contenders: readonly (() => Result)[],
  rounds = 3,
): Result[] {
  const results = Array.from({ length: rounds }, () => contenders.map((run) => run()));
  return contenders.map(
    (_, index) => results.map((round) => round[index]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1],
  );
}

interface Launch {
  readonly cores?: number;
  /** The words before Node's own, such as those of mpirun. */
  readonly launcher?: readonly string[];
  readonly options?: readonly string[];
}

/** `fissura run` on a bundled case, such as "crack-growth/wilson-1969/edge-crack-shear", with all its output. */
export function runCase(
  name: string,
  settings: readonly string[] = [],
  { cores = 1, launcher = [], options = [] }: Launch = {},
): Measurement {
  const [app, ...rest] = name.split("/");
  const out = join(SCRATCH, "out");
  rmSync(out, { recursive: true, force: true });
  const file = `${join(ROOT, "apps", app, "cases", ...rest)}.yaml`;
  return measure(
    [
      ...launcher,
      process.execPath,
      COMMAND,
      "run",
      file,
      "--out",
      out,
      "--json",
      ...settings.flatMap((text) => ["--set", text]),
      ...options,
    ],
    cores,
  );
}

/** One line of the table. */
export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly peer: string;
  readonly outcome: string;
  readonly target: string;
  readonly met: boolean;
}

export type Benchmark = () => Row[] | Promise<Row[]>;

export function cost({ seconds, megabytes }: Pick<Measurement, "seconds" | "megabytes">): string {
  return `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`;
}

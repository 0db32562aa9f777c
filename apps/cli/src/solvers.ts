import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { PETSC_METHODS, type PetscSession, startPetsc } from "@fissura/distributed";
import { InputError, suggestName } from "@fissura/errors";
import { useCellThreads, useSolver } from "@fissura/fe-core";
import {
  createAutomaticSolver,
  createDirectSolver,
  createMultigridSolver,
  serveKernels,
  useMemoryAdvice,
  useThreads,
} from "@fissura/linalg";
import { requestLargePages } from "./large-pages";

export interface SolverOptions {
  readonly solver?: string;
  readonly threads?: string;
}

const OWN = { automatic: createAutomaticSolver, direct: createDirectSolver, multigrid: createMultigridSolver };
export const SOLVER_NAMES: readonly string[] = [
  ...Object.keys(OWN),
  "petsc",
  ...PETSC_METHODS.map((method) => `petsc:${method}`),
];
/** A front is not large enough to feed more. */
const MOST_USUAL_THREADS = 8;

/** @throws InputError unless the option is a whole number from 1 to `most` */
export function countOf(option: string, text: string | undefined, usual: number, most = 256): number {
  const count = Number(text ?? usual);
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  throw new InputError(`${option} is "${text}".`, `Give a whole number from 1 to ${most}.`);
}

/** A worker starts when it is first asked for, so a small case pays nothing. */
function lazyWorkers(start: () => Worker): (helper: number, message: unknown) => void {
  const workers: Worker[] = [];
  return (helper, message) => {
    if (!workers[helper]) {
      // The work goes on without a thread that cannot start.
      workers[helper] = start().on("error", () => {});
      workers[helper].unref();
    }
    workers[helper].postMessage(message);
  };
}

/** Assembly and factorisation take turns. Each has its own workers, since those of the kernels need load no program. */
function lendThreads(count: number): void {
  const helpers = count - 1;
  const script = `require("node:worker_threads").parentPort.on("message", ${serveKernels})`;
  useThreads({ helpers, post: lazyWorkers(() => new Worker(script, { eval: true })) });
  useCellThreads({ helpers, post: lazyWorkers(() => new Worker(new URL("solvers-thread.js", import.meta.url))) });
}

/** Sets how this process solves. With PETSc it returns the session, which the caller must finish. */
export function chooseSolver({ solver = "automatic", threads }: SolverOptions): PetscSession | undefined {
  if (!SOLVER_NAMES.includes(solver))
    throw new InputError(`There is no solver "${solver}".`, suggestName(solver, SOLVER_NAMES));
  const shared = solver.startsWith("petsc");
  if (!shared && Number(process.env.OMPI_COMM_WORLD_SIZE) > 1)
    throw new InputError("Each rank of this MPI job would solve the whole case.", "Add --solver petsc.");
  lendThreads(countOf("--threads", threads, shared ? 1 : Math.min(MOST_USUAL_THREADS, availableParallelism())));
  useMemoryAdvice(requestLargePages);
  const session = shared ? startPetsc(PETSC_METHODS.find((method) => solver === `petsc:${method}`)) : undefined;
  useSolver(session ?? { createSolver: OWN[solver as keyof typeof OWN] });
  return session;
}

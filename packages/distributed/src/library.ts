// The constants and signatures are those of the headers of PETSc 3.18 and Open MPI 4.
import { createRequire } from "node:module";
import { InputError, SolverError } from "@fissura/errors";

/** An integer, a handle, a C string, or memory to read or write. */
export type Argument = number | bigint | string | Int32Array | Float64Array | Uint8Array | BigUint64Array | null;
type Native = (...values: Argument[]) => number;

interface Library {
  func(name: string, result: string, parameters: string[]): Native;
  symbol(name: string): unknown;
}

interface Koffi {
  load(name: string, options: { global: boolean }): Library;
  address(pointer: unknown): bigint;
}

const ADVICE =
  'On Debian, run "apt-get install libpetsc-real3.18 openmpi-bin". Elsewhere, name the libraries in FISSURA_PETSC and FISSURA_MPI.';
const PETSC_NAMES = [18, 19, 20, 21, 22, 23, 24].map((minor) => `libpetsc_real.so.3.${minor}`).concat("libpetsc.so");
const [PETSC_INT, PETSC_ERR_MEM] = [16, 55];
export const INSERT_VALUES: number = 1;
export const DETERMINE: number = -1;

function typeOf(value: Argument): string {
  if (typeof value === "object") return "void *";
  return typeof value === "number" ? "int" : typeof value === "bigint" ? "uintptr_t" : "const char *";
}

function check(name: string, code: number): void {
  if (code === PETSC_ERR_MEM)
    throw new SolverError("PETSc ran out of memory.", "Use more ranks, on more machines, or petsc:gamg.");
  if (code !== 0)
    throw new SolverError(
      `${name} failed with error code ${code}.`,
      "Look it up in petscerror.h, and check any PETSC_OPTIONS.",
    );
}

function loadKoffi(): Koffi {
  try {
    return createRequire(import.meta.url)("koffi");
  } catch {
    throw new InputError(
      "PETSc is called through the package koffi, which is not installed.",
      'Run "npm install koffi".',
    );
  }
}

/** PETSc and Open MPI, loaded and started. */
export class Petsc {
  readonly world: bigint;
  private readonly koffi = loadKoffi();
  private readonly mpi = this.open("Open MPI", process.env.FISSURA_MPI, ["libmpi.so.40", "libmpi.so"]);
  private readonly petsc = this.open("PETSc", process.env.FISSURA_PETSC, PETSC_NAMES);
  private readonly functions = new Map<string, Native>();

  /** @throws InputError if a library is missing, or is built in a way that these bindings do not fit */
  constructor() {
    this.world = this.handleOf("ompi_mpi_comm_world");
    try {
      this.petsc.symbol("PetscInitializeNoArguments");
    } catch {
      throw new InputError("The library that was loaded for PETSc is not PETSc.", ADVICE);
    }
    // Node needs its own handlers, WebAssembly's bounds checks among them.
    process.env.PETSC_OPTIONS = `-no_signal_handler ${process.env.PETSC_OPTIONS ?? ""}`;
    this.call("PetscInitializeNoArguments");
    this.call("PetscPushErrorHandler", this.koffi.address(this.petsc.symbol("PetscReturnErrorHandler")), null);
    const width = new BigUint64Array(1);
    this.call("PetscDataTypeGetSize", PETSC_INT, width);
    if (width[0] !== 4n) throw new InputError("This PETSc has 64-bit indices, and 32-bit ones are needed.", ADVICE);
    const [major, minor] = [new Int32Array(1), new Int32Array(1)];
    this.call("PetscGetVersionNumber", major, minor, null, null);
    if (major[0] !== 3 || minor[0] < 18)
      throw new InputError(`This is PETSc ${major}.${minor}, and 3.18 or later is needed.`, ADVICE);
    const probe = this.create("VecCreateSeq", this.handleOf("ompi_mpi_comm_self"), 2);
    const sum = new Float64Array(2);
    this.call("VecSetValues", probe, 2, Int32Array.of(0, 1), Float64Array.of(3, 4, 0, 0), INSERT_VALUES);
    this.call("VecSum", probe, sum);
    this.destroy("Vec", probe);
    if (sum[0] !== 7) throw new InputError("This PETSc does not work in real double precision.", ADVICE);
  }

  /** One of Open MPI's predefined objects. */
  handleOf(name: string): bigint {
    try {
      return this.koffi.address(this.mpi.symbol(name));
    } catch {
      throw new InputError("The MPI library is not Open MPI, whose handles these bindings use.", ADVICE);
    }
  }

  /**
   * Calls a function that returns an error code. Its C types follow from the values.
   * @throws SolverError unless that code is 0
   */
  call(name: string, ...values: Argument[]): void {
    this.bind(name, values)(...values);
  }

  /** The same for a loop, which would spend most of its time on finding the function. */
  bind(name: string, like: readonly Argument[]): (...values: Argument[]) => void {
    const types = like.map(typeOf);
    const key = `${name}(${types})`;
    const native =
      this.functions.get(key) ?? (name.startsWith("MPI_") ? this.mpi : this.petsc).func(name, "int", types);
    this.functions.set(key, native);
    return (...values) => check(name, native(...values));
  }

  /** Calls a function whose last argument receives a handle. */
  create(name: string, ...values: Argument[]): bigint {
    const handle = new BigUint64Array(1);
    this.call(name, ...values, handle);
    return handle[0];
  }

  /** Calls a function whose last argument receives an integer. */
  ask(name: string, ...values: Argument[]): number {
    const answer = new Int32Array(1);
    this.call(name, ...values, answer);
    return answer[0];
  }

  destroy(kind: "Vec" | "Mat" | "KSP" | "MatNullSpace", handle: bigint): void {
    this.call(`${kind}Destroy`, BigUint64Array.of(handle));
  }

  private open(what: string, given: string | undefined, usual: readonly string[]): Library {
    for (const name of given ? [given] : usual) {
      try {
        // Open MPI's plug-ins, and PETSc, look for its symbols among the global ones.
        return this.koffi.load(name, { global: true });
      } catch {}
    }
    throw new InputError(`The ${what} library could not be loaded${given ? ` from "${given}"` : ""}.`, ADVICE);
  }
}

import { SolverError } from "@fissura/errors";
import { KERNEL_BINARIES } from "../generated/kernel-binary";

/** The exports of assembly/index.ts, which documents them. Addresses and lengths are in bytes. */
export interface Kernels {
  useMatrix(rowStart: number, columns: number, values: number, slotOfRow: number, rowScale: number): void;
  firstDifference(first: number, second: number, length: number): number;
  residualRows(from: number, to: number, solution: number, residual: number, floor: number): number;
  workspaceBytes(capacity: number, unsymmetric: boolean): number;
  useWorkspace(address: number, capacity: number, unsymmetric: boolean): void;
  beginFront(rows: number, delayed: number, position: number): void;
  beginColumn(column: number, seed: number): number;
  lowerEntry(row: number, column: number): number;
  enterRow(row: number, source: number): void;
  addUpdate(record: number, update: number, delayed: number, firstDelayed: number): void;
  endAssembly(delayed: number): void;
  eliminate(candidates: number, pivoting: boolean): number;
  negativePivots(pivots: number): number;
  recordBytes(pivots: number): number;
  storeRecord(record: number, pivots: number): void;
  probeGrowth(record: number): number;
  updateBytes(pivots: number): number;
  storeUpdate(update: number, pivots: number): void;
  forwardFront(record: number, reduced: number): void;
  backwardFront(record: number, reduced: number, solution: number): void;
  openTeam(open: boolean): void;
  tryMultiplyAdd(a: number, b: number, c: number): number;
}

const compiled = new Map<string, WebAssembly.Module>();
let relaxed: boolean | undefined;

function compile(name: keyof typeof KERNEL_BINARIES): WebAssembly.Module {
  let module = compiled.get(name);
  if (!module) {
    const text = atob(KERNEL_BINARIES[name]);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    module = new WebAssembly.Module(bytes);
    compiled.set(name, module);
  }
  return module;
}

function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
}

function hasRelaxedSimd(): boolean {
  try {
    return instantiate(compile("relaxed"), new WebAssembly.Memory({ initial: 1 })).tryMultiplyAdd(2, 3, 5) === 11;
  } catch {
    return false;
  }
}

/** Compiles once; every instance shares the machine code. */
export function instantiateKernels(
  memory: WebAssembly.Memory,
  shared: boolean,
): { module: WebAssembly.Module; kernels: Kernels } {
  try {
    relaxed ??= hasRelaxedSimd();
    const module = compile(shared ? (relaxed ? "sharedRelaxed" : "shared") : relaxed ? "relaxed" : "plain");
    return { module, kernels: instantiate(module, memory) };
  } catch (error) {
    throw new SolverError(
      `The solver's WebAssembly kernels could not be loaded: ${String(error)}`,
      "Use Node 20 or a current browser. In a page, run the solver in a worker, where compilation has no size " +
        "limit, and allow 'wasm-unsafe-eval' in the content security policy.",
    );
  }
}

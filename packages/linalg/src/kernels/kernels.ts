import { SolverError } from "@fissura/errors";
import { KERNEL_BINARY } from "../generated/kernel-binary";

/** The exports of assembly/index.ts, which documents them. Addresses and lengths are in bytes. */
export interface Kernels {
  useMatrix(
    rowStart: number,
    columns: number,
    values: number,
    mirror: number,
    slotOfRow: number,
    rowScale: number,
    columnScale: number,
    position: number,
  ): void;
  firstDifference(first: number, second: number, length: number): number;
  residualRows(from: number, to: number, solution: number, residual: number, floor: number): number;
  workspaceBytes(capacity: number, unsymmetric: boolean): number;
  useWorkspace(address: number, capacity: number, unsymmetric: boolean): void;
  beginFront(rows: number, delayed: number): void;
  assembleRows(from: number, to: number, block: number): void;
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
}

let compiled: WebAssembly.Module | undefined;

/** Compiles once; every instance shares the machine code. */
export function instantiateKernels(memory: WebAssembly.Memory): Kernels {
  try {
    if (!compiled) {
      const text = atob(KERNEL_BINARY);
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      compiled = new WebAssembly.Module(bytes);
    }
    return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
  } catch (error) {
    throw new SolverError(
      `The solver's WebAssembly kernels could not be loaded: ${String(error)}`,
      "Use Node 20 or a current browser. In a page, run the solver in a worker, where compilation has no size " +
        "limit, and allow 'wasm-unsafe-eval' in the content security policy.",
    );
  }
}

import { formatNumber, SolverError } from "@fissura/errors";
import { instantiateKernels, type Kernels } from "./kernels";
import { adviseOn } from "./memory-advice";
import { currentThreads, type KernelThreads } from "./threads";

const PAGE = 65536;
/** One page short of what 32 bits address, so that the address after a block never wraps. */
const MOST_BYTES = 2 ** 32 - PAGE;
/** The threads' common words come first, then each helper's room to pack a block. */
const FIRST_ADDRESS = 1024;
const SCRATCH_BYTES = 2 ** 18;
/** Smaller factorisations are over before a thread has started, or advice on memory has paid. */
const LEAST_HELPED_BYTES = 2 ** 24;
/** Smaller blocks are recycled by size; larger ones are merged with their free neighbours. */
const LARGE = 32768;

/** A multiple of 16; small sizes take one of 16 values in each octave. */
function roundedSize(bytes: number): number {
  const step = bytes >= LARGE || bytes < 256 ? 16 : 1 << (27 - Math.clz32(bytes));
  return Math.max(1, Math.ceil(bytes / step)) * step;
}

export class OutOfMemoryError extends SolverError {}

function outOfMemory(bytes: number): SolverError {
  return new OutOfMemoryError(
    `The direct solver ran out of memory: it needs at least ${formatNumber(bytes / 2 ** 30, 3)} GiB.`,
    "Use the multigrid solver, PETSc on several ranks, or a mesh that is fine only near the crack. WebAssembly can address 4 GiB, if the machine has it free.",
  );
}

function createMemory(bytes: number, shared: boolean): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({
      initial: Math.ceil(bytes / PAGE),
      ...(shared && { shared, maximum: MOST_BYTES / PAGE }),
    });
  } catch {
    return undefined;
  }
}

/** A WebAssembly memory with its allocator and kernels. The garbage collector frees it with its solver. */
export class Heap {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  /** Views of the whole memory. Any allocation may replace them. */
  integers: Int32Array;
  reals: Float64Array;
  private readonly module: WebAssembly.Module;
  private readonly threads?: KernelThreads;
  private readonly first: number;
  private top: number;
  private readonly recycled = new Map<number, number[]>();
  /** In order of address. */
  private holes: { start: number; end: number }[] = [];

  constructor(
    leastBytes: number,
    private readonly limit: number = MOST_BYTES,
  ) {
    if (leastBytes > limit) throw outOfMemory(leastBytes);
    this.threads = leastBytes > LEAST_HELPED_BYTES ? currentThreads() : undefined;
    const shared = this.threads !== undefined;
    this.top = this.first = FIRST_ADDRESS + SCRATCH_BYTES * (this.threads?.helpers ?? 0);
    // Growing a memory detaches its buffer, after which V8 compiles all typed-array code anew, with more checks.
    const memory =
      createMemory(Math.min(limit, 3 * leastBytes + 16 * PAGE), shared) ?? createMemory(leastBytes + PAGE, shared);
    if (!memory) throw outOfMemory(leastBytes);
    this.memory = memory;
    ({ module: this.module, kernels: this.kernels } = instantiateKernels(memory, shared));
    this.integers = new Int32Array(this.memory.buffer);
    this.reals = new Float64Array(this.memory.buffer);
    if (leastBytes > LEAST_HELPED_BYTES) adviseOn(this.reals);
  }

  get bytes(): number {
    return this.reals.byteLength;
  }

  /** Runs a task whose large fronts the helping threads may work on, if there are any. */
  together<Result>(task: () => Result): Result {
    const { threads, module, memory, kernels } = this;
    if (!threads) return task();
    kernels.openTeam(true);
    try {
      for (let helper = 0; helper < threads.helpers; helper++)
        threads.post(helper, { module, memory, scratch: FIRST_ADDRESS + helper * SCRATCH_BYTES });
      return task();
    } finally {
      kernels.openTeam(false);
    }
  }

  /** Forgets every allocation. */
  reset(): void {
    this.top = this.first;
    this.recycled.clear();
    this.holes = [];
  }

  /** The block is not cleared. */
  allocate(bytes: number): number {
    const size = roundedSize(bytes);
    const reused = size < LARGE ? this.recycled.get(size)?.pop() : undefined;
    if (reused !== undefined) return reused;
    for (let index = 0; index < this.holes.length; index++) {
      const hole = this.holes[index];
      if (hole.end - hole.start < size) continue;
      hole.start += size;
      if (hole.start === hole.end) this.holes.splice(index, 1);
      return hole.start - size;
    }
    this.reserve(this.top + size);
    this.top += size;
    return this.top - size;
  }

  release(address: number, bytes: number): void {
    const size = roundedSize(bytes);
    if (size < LARGE) {
      const list = this.recycled.get(size);
      if (list) list.push(address);
      else this.recycled.set(size, [address]);
      return;
    }
    const { holes } = this;
    const hole = { start: address, end: address + size };
    let index = holes.length;
    while (index > 0 && holes[index - 1].start > address) index--;
    if (holes[index]?.start === hole.end) hole.end = holes.splice(index, 1)[0].end;
    if (index > 0 && holes[index - 1].end === hole.start) hole.start = holes.splice(--index, 1)[0].start;
    if (hole.end === this.top) this.top = hole.start;
    else holes.splice(index, 0, hole);
  }

  /** Makes the memory at least this large. Pages cost nothing until they are touched, but each growth is slow. */
  reserve(bytes: number): void {
    if (bytes <= this.bytes) return;
    if (bytes > this.limit) throw outOfMemory(bytes);
    if (!this.growTo(Math.min(this.limit, 1.5 * bytes)) && !this.growTo(bytes)) throw outOfMemory(bytes);
    this.integers = new Int32Array(this.memory.buffer);
    this.reals = new Float64Array(this.memory.buffer);
    if (bytes > LEAST_HELPED_BYTES) adviseOn(this.reals);
  }

  integersAt(address: number, count: number): Int32Array {
    return new Int32Array(this.integers.buffer, address, count);
  }

  realsAt(address: number, count: number): Float64Array {
    return new Float64Array(this.reals.buffer, address, count);
  }

  /** Allocates a copy. */
  store(array: Int32Array | Float64Array): number {
    const address = this.allocate(array.byteLength);
    this.write(address, array);
    return address;
  }

  write(address: number, array: Int32Array | Float64Array): void {
    if (array.BYTES_PER_ELEMENT === 4) this.integers.set(array, address / 4);
    else this.reals.set(array, address / 8);
  }

  private growTo(bytes: number): boolean {
    try {
      this.memory.grow(Math.ceil((bytes - this.bytes) / PAGE));
      return true;
    } catch {
      return false;
    }
  }
}

/** What a helping thread needs to join a factorisation. */
export interface KernelMessage {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly scratch: number;
}

/** The host's workers. Each passes the messages that it gets to `serveKernels`; one that is late or busy holds nothing up. */
export interface KernelThreads {
  /** The threads beside the calling one. */
  readonly helpers: number;
  post(helper: number, message: KernelMessage): void;
}

let threads: KernelThreads | undefined;

/** Lends threads to the solvers that are made from now on. Without shared memory, as in most pages, it does nothing. */
export function useThreads(given?: KernelThreads): void {
  threads = given && given.helpers > 0 && typeof SharedArrayBuffer === "function" ? given : undefined;
}

export function currentThreads(): KernelThreads | undefined {
  return threads;
}

/** Works in a helping thread until the factorisation ends. It refers to nothing outside itself, so its text can be a worker's script. */
export function serveKernels({ module, memory, scratch }: KernelMessage): void {
  (new WebAssembly.Instance(module, { env: { memory } }).exports.serve as (scratch: number) => void)(scratch);
}

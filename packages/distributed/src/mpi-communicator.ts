import type { Communicator } from "@fissura/linalg";
import type { Petsc } from "./library";

const IN_PLACE = 1n;
const [ROOT, TAG] = [0, 0];
const POLL_MILLISECONDS = 2;

/** One buffer for messages of these lengths, where each begins in it, and the messages as views of it. */
function layOut(lengths: Int32Array): { buffer: Float64Array; starts: Int32Array; views: Float64Array[] } {
  const starts = new Int32Array(lengths.length + 1);
  for (let k = 0; k < lengths.length; k++) starts[k + 1] = starts[k] + lengths[k];
  const buffer = new Float64Array(starts[lengths.length]);
  return { buffer, starts, views: Array.from(lengths, (_, k) => buffer.subarray(starts[k], starts[k + 1])) };
}

export class MpiCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  private readonly types: Readonly<Record<"double" | "int" | "byte", bigint>>;
  private readonly operations: Readonly<Record<"sum" | "max", bigint>>;
  /** A second communicator over the same ranks, on which `meet` disturbs no other call. */
  private readonly aside: bigint;
  /** MPI holds only the addresses of buffers, so this keeps them from the garbage collector. */
  private readonly inFlight: (readonly Float64Array[])[] = [];

  constructor(private readonly library: Petsc) {
    this.rank = library.ask("MPI_Comm_rank", library.world);
    this.size = library.ask("MPI_Comm_size", library.world);
    this.aside = library.create("MPI_Comm_dup", library.world);
    const [double, int, byte, sum, max] = ["double", "int", "byte", "op_sum", "op_max"].map((name) =>
      library.handleOf(`ompi_mpi_${name}`),
    );
    this.types = { double, int, byte };
    this.operations = { sum, max };
  }

  sum(values: Float64Array): void {
    this.reduce(values, this.operations.sum);
  }

  max(values: Float64Array): void {
    this.reduce(values, this.operations.max);
  }

  broadcast(bytes: Uint8Array): Uint8Array {
    const { library, types } = this;
    const length = Int32Array.of(bytes.length);
    library.call("MPI_Bcast", length, 1, types.int, ROOT, library.world);
    const received = this.rank === ROOT ? bytes : new Uint8Array(length[0]);
    if (length[0] > 0) library.call("MPI_Bcast", received, length[0], types.byte, ROOT, library.world);
    return received;
  }

  gather(message: Float64Array): Float64Array[] {
    const { library } = this;
    const { int, double } = this.types;
    const lengths = new Int32Array(this.rank === ROOT ? this.size : 0);
    library.call("MPI_Gather", Int32Array.of(message.length), 1, int, lengths, 1, int, ROOT, library.world);
    const { buffer, starts, views } = layOut(lengths);
    library.call("MPI_Gatherv", message, message.length, double, buffer, lengths, starts, double, ROOT, library.world);
    return views;
  }

  scatter(messages: readonly Float64Array[]): Float64Array {
    const { library } = this;
    const { int, double } = this.types;
    const lengths = Int32Array.from(this.rank === ROOT ? messages : [], ({ length }) => length);
    const { buffer, starts, views } = layOut(lengths);
    for (const [rank, view] of views.entries()) view.set(messages[rank]);
    const length = new Int32Array(1);
    library.call("MPI_Scatter", lengths, 1, int, length, 1, int, ROOT, library.world);
    const own = new Float64Array(length[0]);
    library.call("MPI_Scatterv", buffer, lengths, starts, double, own, own.length, double, ROOT, library.world);
    return own;
  }

  exchange(messages: ReadonlyMap<number, Float64Array>): Map<number, Float64Array> {
    const [ranks, sent] = [[...messages.keys()], [...messages.values()]];
    const lengths = ranks.map(() => new Float64Array(1));
    const announced = sent.map(({ length }) => Float64Array.of(length));
    this.swap(ranks, announced, lengths);
    const received = lengths.map(([length]) => new Float64Array(length));
    this.swap(ranks, sent, received);
    return new Map(ranks.map((rank, k) => [rank, received[k]]));
  }

  meet(milliseconds: number): boolean {
    const request = BigUint64Array.of(this.library.create("MPI_Ibarrier", this.aside));
    const [done, idle] = [new Int32Array(1), new Int32Array(new SharedArrayBuffer(4))];
    for (const end = performance.now() + milliseconds; ; Atomics.wait(idle, 0, 0, POLL_MILLISECONDS)) {
      this.library.call("MPI_Test", request, done, null);
      if (done[0] || performance.now() > end) return done[0] !== 0;
    }
  }

  private reduce(values: Float64Array, operation: bigint): void {
    const { library } = this;
    if (values.length > 0)
      library.call("MPI_Allreduce", IN_PLACE, values, values.length, this.types.double, operation, library.world);
  }

  /** Receives are posted first, so that a message goes straight to its buffer. Empty messages are not sent. */
  private swap(ranks: readonly number[], sent: readonly Float64Array[], received: readonly Float64Array[]): void {
    const { library } = this;
    const requests: bigint[] = [];
    const post = (name: string, buffers: readonly Float64Array[]): void => {
      for (const [k, buffer] of buffers.entries()) {
        if (buffer.length === 0) continue;
        requests.push(library.create(name, buffer, buffer.length, this.types.double, ranks[k], TAG, library.world));
      }
    };
    this.inFlight.push(sent, received);
    post("MPI_Irecv", received);
    post("MPI_Isend", sent);
    if (requests.length > 0) library.call("MPI_Waitall", requests.length, BigUint64Array.from(requests), null);
    this.inFlight.length = 0;
  }
}

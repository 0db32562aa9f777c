import type { Communicator } from "@fissura/linalg";
import type { Petsc } from "./library";

const IN_PLACE = 1n;

export class MpiCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;

  constructor(private readonly library: Petsc) {
    this.rank = library.ask("MPI_Comm_rank", library.world);
    this.size = library.ask("MPI_Comm_size", library.world);
  }

  sum(values: Float64Array): void {
    const { library } = this;
    const [type, operation] = ["ompi_mpi_double", "ompi_mpi_op_sum"].map((name) => library.handleOf(name));
    if (values.length > 0)
      library.call("MPI_Allreduce", IN_PLACE, values, values.length, type, operation, library.world);
  }

  broadcast(bytes: Uint8Array): Uint8Array {
    const { library, rank } = this;
    const length = Float64Array.of(rank === 0 ? bytes.length : 0);
    this.sum(length);
    const received = rank === 0 ? bytes : new Uint8Array(length[0]);
    if (length[0] > 0)
      library.call("MPI_Bcast", received, length[0], library.handleOf("ompi_mpi_byte"), 0, library.world);
    return received;
  }
}

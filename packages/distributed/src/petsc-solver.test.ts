import { spawnSync } from "node:child_process";
import { fromTriplets, SingularMatrixError } from "@fissura/linalg";
import { expect, test, vi } from "vitest";
import { startPetsc } from "./session";

const hasPetsc = spawnSync("ldconfig -p | grep -q libpetsc", { shell: true }).status === 0;
if (!hasPetsc) console.warn("PETSc is not installed, so the test of its solver is skipped.");

test.skipIf(!hasPetsc)("a library that is not PETSc gets advice", () => {
  vi.stubEnv("FISSURA_PETSC", "libm.so.6");
  expect(() => startPetsc()).toThrow("is not PETSc");
  vi.unstubAllEnvs();
});

test.skipIf(!hasPetsc)("MUMPS reports the pivots of the latest matrix", () => {
  // One process, with no daemon and no network.
  Object.assign(process.env, { OMPI_MCA_ess_singleton_isolated: "1", OMPI_MCA_btl: "self" });
  const session = startPetsc("mumps");
  const solver = session.createSolver("indefinite");
  const matrix = fromTriplets(2, 2, [0, 1], [0, 1], [2, 4]);
  const negativePivotsOf = (values) => {
    solver.factor({ ...matrix, values: Float64Array.from(values) });
    return solver.statistics.negativePivots;
  };
  expect(
    [
      [2, 4],
      [2, -4],
      [-2, -4],
    ].map(negativePivotsOf),
  ).toEqual([0, 1, 2]);
  expect(() => negativePivotsOf([2, 0])).toThrow(SingularMatrixError);
  session.finish();
});

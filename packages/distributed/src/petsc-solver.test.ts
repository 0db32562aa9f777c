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

test.skipIf(!hasPetsc)("MUMPS reports the pivots of the latest matrix, and takes what substructures cannot", () => {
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

  // MUMPS starts afresh after a failure.
  expect(() => {
    negativePivotsOf([2, Number.NaN]);
    solver.solve(Float64Array.of(1, 1));
  }).toThrow(/mumps|singular/);
  solver.factor(matrix);
  expect([...solver.solve(Float64Array.of(2, 2))]).toEqual([1, 0.5]);

  const spoilt = { ...matrix, values: Float64Array.of(2, Number.NaN) };
  expect(() => session.createSolver("definite", "substructures").factor(spoilt)).toThrow("not finite in row 1");
  const noMemory = vi.spyOn(WebAssembly, "Memory").mockImplementation(
    class {
      constructor() {
        throw new RangeError("No memory");
      }
    },
  );
  const divided = session.createSolver("definite", "substructures");
  divided.factor(matrix);
  expect(noMemory).toHaveBeenCalled();
  noMemory.mockRestore();
  expect([...divided.solve(Float64Array.of(2, 2))]).toEqual([1, 0.5]);
  const unsymmetric = session.createSolver("unsymmetric", "substructures");
  unsymmetric.factor(fromTriplets(2, 2, [0, 0, 1], [0, 1, 1], [2, 1, 4]));
  expect([...unsymmetric.solve(Float64Array.of(4, 8))]).toEqual([1, 2]);
  session.finish();
});

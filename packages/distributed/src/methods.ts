import type { MatrixKind } from "@fissura/linalg";

/** `schwarz-one-level` has no coarse space, and serves to show what that is worth. */
export const PETSC_METHODS = ["substructures", "mumps", "gamg", "schwarz", "schwarz-one-level"] as const;
export type PetscMethod = (typeof PETSC_METHODS)[number];
/** The methods that give PETSc the whole matrix. */
export type WholeMethod = Exclude<PetscMethod, "substructures">;

type Options = Record<string, string | number>;

const prefixed = (prefix: string, options: Options): Options =>
  Object.fromEntries(Object.entries(options).map(([name, value]) => [prefix + name, value]));

/** PETSc's options for a method. */
export function optionsOf(method: WholeMethod, kind: MatrixKind, solid: boolean): Options {
  const factor = kind === "unsymmetric" ? "lu" : "cholesky";
  if (method === "mumps") {
    // Room for delayed pivots; a root that ScaLAPACK does not take, so that the inertia is known; null pivots found,
    // and set to a tiny share of the norm.
    const controls = { icntl_14: 60, icntl_13: 1, icntl_24: 1, cntl_3: 1e-13, cntl_5: 1e-10 };
    // In a plane, and on an interface, minimum fill orders as well as dissection, in a sixth of the time.
    const ordering: Options = solid ? {} : { icntl_7: 2 };
    return {
      ksp_type: "preonly",
      pc_type: factor,
      pc_factor_mat_solver_type: "mumps",
      ...prefixed("mat_mumps_", { ...controls, ...ordering }),
    };
  }
  const krylov = {
    ksp_type: "gmres",
    ksp_gmres_restart: 150,
    ksp_gmres_cgs_refinement_type: "refine_ifneeded",
    ksp_rtol: 1e-10,
    ksp_max_it: 5000,
  };
  const incomplete = {
    sub_pc_type: kind === "unsymmetric" ? "ilu" : "icc",
    sub_pc_factor_shift_type: "positive_definite",
  };
  // Restricted additive Schwarz with one layer of overlap, and an incomplete factor of each part.
  const schwarz = { pc_type: "asm", pc_asm_type: "restrict", pc_asm_overlap: 1, ...incomplete };
  const once = { ksp_type: "richardson", ksp_max_it: 1 };
  if (method === "schwarz-one-level") return { ...krylov, ...schwarz };
  if (method === "schwarz") {
    const coarse = { ksp_type: "preonly", pc_type: "redundant", redundant_pc_type: "svd" };
    return {
      ...krylov,
      pc_type: "mg",
      pc_mg_levels: 2,
      pc_mg_type: "kaskade",
      pc_mg_galerkin: "both",
      ...prefixed("mg_levels_", { ...once, ...schwarz }),
      ...prefixed("mg_coarse_", coarse),
    };
  }
  return {
    ...krylov,
    ...(kind === "definite" && { ksp_type: "cg" }),
    pc_type: "gamg",
    pc_gamg_coarse_eq_limit: 500,
    ...prefixed("mg_levels_", { pc_type: "bjacobi", ...incomplete }),
  };
}

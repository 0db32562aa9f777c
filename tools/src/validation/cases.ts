import { APPS } from "../../../apps/cli/src/apps";
import { bundledCases, sourceOf } from "../../../apps/cli/src/files/bundled-cases";
import type { CommonCase } from "../../../packages/workflow/src/schema/common-keys";
import type { VerifiedCase } from "./page";

export function casesWithReferences(): (Omit<VerifiedCase, "checks" | "completed"> & { readonly slow: boolean })[] {
  return bundledCases(APPS).flatMap((entry) => {
    const { expect, standIn, verify } = sourceOf(entry).data as Partial<CommonCase>;
    return expect ? [{ ...entry, expect, standIn, slow: verify === "full" }] : [];
  });
}

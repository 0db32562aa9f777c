import { formatNumber, InputError } from "@fissura/errors";
import type { Monitor, SolidModel } from "@fissura/fe-core";
import { type ElasticModuli, linearElastic, type Material } from "@fissura/materials";
import type { Body } from "@fissura/mesh";
import type { CaseContext } from "../app";
import type { ContactCase } from "../schema/contact-keys";
import type { SolidCase } from "../schema/solid-keys";
import { buildBody } from "./build-body";
import { buildLoads, buildMonitors, buildSupports } from "./build-conditions";
import { buildContacts, partAtContacts } from "./build-contacts";
import { assignMaterials, elasticModuli, lockingWarnings } from "./build-materials";
import { within } from "./within";

/**
 * Meshes a case, and resolves its materials, supports, loads, contacts and monitors. Each list keeps the case's order.
 * `lawOf` makes the bulk law of one `materials` entry; by default it is linear elastic. `reshape` may replace
 * the cells before anything is selected on them. `locks` is false for a method whose linear cells do not lock.
 * @throws InputError whose `location.path` leads to the fault
 */
export function buildSolidModel<Case extends SolidCase & ContactCase>(
  parsedCase: Case,
  context: CaseContext,
  lawOf: (moduli: ElasticModuli, entry: Case["materials"][number]) => Material = linearElastic,
  reshape: (body: Body) => Body = (body) => body,
  locks = true,
): { model: SolidModel; monitors: Record<string, Monitor> } {
  const { model: kind, thickness, contacts } = parsedCase;
  if (thickness !== undefined && !kind.startsWith("plane")) {
    throw new InputError(`The model "${kind}" has no thickness.`, "Remove it; only plane models take one.", {
      path: ["thickness"],
    });
  }
  const warn = (message: string): void => context.warn(message);
  const materials = parsedCase.materials.map((entry, index) =>
    within(["materials", index], () => lawOf(elasticModuli(entry), entry)),
  );
  const joined = reshape(buildBody(parsedCase.mesh, kind === "solid" ? 3 : 2, context));
  requireFit(joined, kind);
  const body = partAtContacts(joined, contacts ?? []);
  const cellMaterial = assignMaterials(body, parsedCase.materials, warn);
  if (locks && kind !== "plane-stress") lockingWarnings(body, materials, cellMaterial).forEach(warn);
  const supports = buildSupports(body, parsedCase.supports, warn);
  const loads = buildLoads(body, parsedCase.loads);
  const model = { body, kind, thickness: thickness ?? 1, materials, cellMaterial, supports, loads };
  return {
    model: contacts ? { ...model, contacts: buildContacts(model, contacts) } : model,
    monitors: buildMonitors(body, parsedCase.monitors, supports, warn),
  };
}

function requireFit({ dimension, bounds }: Body, kind: SolidCase["model"]): void {
  if ((dimension === 3) !== (kind === "solid")) {
    throw new InputError(
      `The model is "${kind}", but the mesh is ${dimension === 3 ? "a volume" : "plane"}.`,
      dimension === 3
        ? 'Use "model: solid", or a plane mesh.'
        : 'Use "plane-strain" or "plane-stress", or mesh a volume.',
      { path: ["model"] },
    );
  }
  if (kind === "axisymmetric" && bounds.min[0] < -1e-9 * bounds.size) {
    throw new InputError(
      `An axisymmetric mesh has the radius as x, but this one reaches x = ${formatNumber(bounds.min[0])}.`,
      "Mesh only the half with x ≥ 0; the y axis is the axis of revolution.",
      { path: ["mesh"] },
    );
  }
}

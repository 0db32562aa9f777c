import { describe, expect, it } from "vitest";
import { evaluate, oneCell, tangentError } from "../cells.test-support";
import { continuumLaw, slipLaw } from "./band-laws";
import { BandedCell } from "./banded-cell";
import { bBarHost, mixedHost, standardHost } from "./hosts";
import { PlanePoint } from "./plane-point";
import { PlasticCell } from "./plastic-cell";
import { PlasticTerm } from "./plastic-term";
import { vonMisesLaws } from "./von-mises";

const laws = vonMisesLaws({ young: 1e7, poisson: 0.45 });
const [MU, KAPPA, BAND_MODULUS] = [1e7 / 2.9, 1e8 / 3, -6.25e5];
const HOSTS = { standard: standardHost, bBar: bBarHost, mixed: (cell) => mixedHost(cell, [6, 7, 8], MU, KAPPA) };

/** One cell with a skew cut, and nodal values that shear it well past yield. */
function sheared(host: keyof typeof HOSTS, { symmetric = false, width = 0, bulkYield = 1 / 0, cut = true } = {}) {
  const quad = host === "bBar";
  const corners = quad
    ? [
        [0, 0],
        [1, 0.1],
        [1.2, 1],
        [0.1, 0.9],
      ]
    : [
        [0, 0],
        [1, 0.1],
        [0.3, 1],
      ];
  const { cell } = oneCell(corners, 1e7, 0.45);
  const law = laws({ yieldStress: bulkYield, modulus: 1e6 });
  const bulk = new PlasticCell(cell, HOSTS[host](cell), 0, new PlanePoint(law));
  const normal = [-Math.sin(0.3), Math.cos(0.3)];
  const band = width
    ? continuumLaw(normal, laws({ yieldStress: 1e5, modulus: width * BAND_MODULUS, eager: true }), BAND_MODULUS, width)
    : slipLaw(normal, 1e5, BAND_MODULUS);
  const piece = { cell: 0, normal, sides: quad ? [0, 0, 1, 1] : [0, 0, 1], length: 0.7, overhang: 0 } as never;
  const bands = cut ? [new BandedCell(bulk, piece, law, band, 1, symmetric)] : [];
  const term = new PlasticTerm([{ cell: bulk, law, shearModulus: MU, steadying: 0 }], bands, symmetric);
  const values = [0.001, -0.002, 0.003, 0.001, 0.08, 0.025, ...(quad ? [0.085, 0.02] : [])];
  return { term, values: host === "mixed" ? [...values, 0.01, 0.02, -0.005] : values };
}

describe.each(["standard", "bBar", "mixed"] as const)("a %s cell", (host) => {
  const errors = (options) => {
    const { term, values } = sheared(host, options);
    expect(evaluate(term, values).dissipation).toBeGreaterThan(0);
    return tangentError(term, values);
  };

  it.each([0, 1e-3])("has a consistent, unsymmetric tangent with a band of width %d", (width) => {
    const { error, asymmetry } = errors({ width });
    expect(error).toBeLessThan(1e-5);
    expect(asymmetry).toBeGreaterThan(1e-2);
  });

  it("is symmetric in the symmetric form, but for terms of the order of the band's width", () => {
    const [slip, wide, thin] = [0, 1e-3, 1e-4].map((width) => errors({ width, symmetric: true }));
    for (const { error } of [slip, wide, thin]) expect(error).toBeLessThan(1e-5);
    expect(slip.asymmetry).toBeLessThan(1e-12);
    expect(wide.asymmetry).toBeLessThan(1e-2);
    expect(thin.asymmetry).toBeLessThan(wide.asymmetry / 5);
  });

  it.each([true, false])("has consistent derivatives while its bulk flows (cut: %s)", (cut) => {
    const { term, values } = sheared(host, { bulkYield: 7e4, cut });
    expect(tangentError(term, values).error).toBeLessThan(1e-5);
    expect(evaluate(term, values).dissipation).not.toBeCloseTo(
      evaluate(sheared(host, { cut }).term, values).dissipation,
    );
  });

  it("knows the gradient of its dissipation", () => {
    const { term, values } = sheared(host);
    const { dissipationGradient } = evaluate(term, values);
    const [more, less] = [1e-7, -1e-7].map((by) => evaluate(term, values.with(4, values[4] + by)).dissipation);
    expect(dissipationGradient[4] / ((more - less) / 2e-7)).toBeCloseTo(1, 5);
  });
});

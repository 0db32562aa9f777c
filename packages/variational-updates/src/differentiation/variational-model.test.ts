import { expect, test } from "vitest";
import { BACK, expectConformance, expectSame, respond, STEEL, steel, wander } from "../laws.test-support";
import { henckyPlasticity } from "../plasticity/hencky-plasticity";
import { Jet } from "./jet";
import { Tensor } from "./tensor";
import { variationalModel } from "./variational-model";

const [mu, bulk] = [80000, 173333];

function expectSameLaw(stated, analytic) {
  let states = [stated.initialState, analytic.initialState];
  for (const step of [1, 1.001, 3, 2.99, 6]) {
    const [first, second] = [stated, analytic].map((law, k) => respond(law, wander(step, 0.05), states[k]));
    expectSame(first.stress, second.stress, 1e-7);
    expectSame(first.tangent, second.tangent, 1e-3);
    expectSame([first.storedEnergy, first.dissipation], [second.storedEnergy, second.dissipation], 1e-8);
    states = [first.state, second.state];
  }
}

test("model I, stated by its energies alone, is the analytic update", () => {
  const { modulus, rate } = BACK;
  const stated = variationalModel({
    ...STEEL,
    strain: "finite",
    initial: { plastic: Tensor.IDENTITY, back: Tensor.ZERO },
    evolve: (old, flow, multiplier) => ({
      plastic: flow.exp().times(old.plastic),
      back: old.back.minus(flow).over(multiplier.times(rate).plus(1)),
    }),
    freeEnergy(deformation, { plastic, back }) {
      const elastic = deformation.times(plastic.inverse());
      const volume = elastic.determinant();
      const shape = elastic
        .contract(elastic)
        .times(volume.power(-2 / 3))
        .minus(3);
      const size = volume.power(2).minus(1).minus(volume.log().times(2));
      return shape
        .times(mu / 2)
        .plus(size.times(bulk / 4))
        .plus(back.contract(back).times(modulus / 2));
    },
    dissipation: (multiplier, { back }) =>
      multiplier.times(
        back
          .contract(back)
          .times(modulus * rate)
          .plus(300),
      ),
  });
  expectSameLaw(stated, steel(false));
});

test("J2 plasticity on Hencky's energy with saturating hardening is the closed-form update", () => {
  const stated = variationalModel({
    ...STEEL,
    strain: "finite",
    initial: { inverse: Tensor.IDENTITY, strain: Jet.of(0) },
    evolve: (old, flow, multiplier) => ({
      inverse: old.inverse.times(flow.times(-1).exp()),
      strain: old.strain.plus(multiplier),
    }),
    freeEnergy(deformation, { inverse, strain }) {
      const elastic = deformation.times(inverse);
      const logarithm = elastic.transposed().times(elastic).log().over(2);
      const shape = logarithm.deviator();
      const hardening = strain.plus(strain.over(-0.05).exp().minus(1).times(0.05)).times(200);
      return shape
        .contract(shape)
        .times(mu)
        .plus(
          logarithm
            .trace()
            .power(2)
            .times(bulk / 2),
        )
        .plus(hardening);
    },
    dissipation: (multiplier) => multiplier.times(300),
  });
  expectSameLaw(stated, henckyPlasticity(STEEL, { initial: 300, ultimate: 500, strain: 0.05 }));
});

const damage = {
  young: 2,
  poisson: 0,
  strain: "small",
  mechanism: "scalar",
  initial: { softening: Jet.of(0) },
  evolve: (old, _, multiplier) => ({ softening: old.softening.plus(multiplier) }),
  freeEnergy: (strain, { softening }) => strain.contract(strain).times(softening.times(-1).exp()),
  dissipation: (multiplier) => multiplier.times(1e-4),
};

test("a scalar mechanism keeps the stored energy at its threshold", () => {
  const law = variationalModel(damage);
  const { stress, state } = respond(law, [0.03, 0, 0, 0, 0, 0, 0, 0, 0]);
  expect(law.variables.softening(state)).toBeCloseTo(Math.log(9), 9);
  expect(stress[0]).toBeCloseTo(0.06 / 9, 11);
  expectConformance(law, 0.02);
});

test("an energy with no derivative at rest is refused", () => {
  const freeEnergy = (strain) => strain.contract(strain).power(0.5);
  expect(() => variationalModel({ ...damage, freeEnergy })).toThrow("no value in the unloaded state");
});

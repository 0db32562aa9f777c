import { InputError } from "@fissura/errors";
import { createResponse, type ElasticModuli, lameConstants, type Material } from "@fissura/materials";
import { type EnergyTerm, INCREMENT_SIZE, MULTIPLIER } from "../framework/energy-term";
import { plasticFlow, SCALAR_FLOW } from "../framework/flow-rule";
import { LocalProblem } from "../framework/local-problem";
import { type Minimiser, minimisingMaterial } from "../framework/minimising-material";
import { hillSurface, surfaceOf, type YieldSurface } from "../framework/yield-surface";
import { Jet } from "./jet";
import { deviatorOf, Tensor } from "./tensor";

/** Internal variables by name. */
export type InternalState = Readonly<Record<string, Jet | Tensor>>;

/** A model as its author would write it down. */
export interface ModelDefinition<State extends InternalState> extends ElasticModuli {
  readonly strain: "small" | "finite";
  /** A plastic model has a flow and its multiplier, on von Mises's surface by default. A scalar one has no flow. */
  readonly mechanism?: "plastic" | "scalar";
  readonly surface?: YieldSurface;
  readonly minimiser?: Minimiser;
  readonly initial: State;
  /** The state after a step. `flow` is ΔλN, a symmetric deviator, and `multiplier` its equivalent plastic strain. */
  evolve(old: State, flow: Tensor, multiplier: Jet): State;
  /** Per unit volume. `deformation` is the small strain, or else the deformation gradient. */
  freeEnergy(deformation: Tensor, state: State): Jet;
  /** Per unit volume, over the step that ends at `state`. */
  dissipation(multiplier: Jet, state: State): Jet;
}

function valuesOf(names: readonly string[], state: InternalState): number[] {
  return names.flatMap((name) => {
    const variable = state[name];
    return variable instanceof Tensor ? variable.entries.map(({ value }) => value) : variable.value;
  });
}

function differentiatedTerm<State extends InternalState>(model: ModelDefinition<State>): EnergyTerm {
  const names = Object.keys(model.initial);
  let old = model.initial;
  let gradient: number[] = [];
  const energies = (increment: readonly Jet[], displacementGradient: Tensor) => {
    const state = model.evolve(old, deviatorOf(increment.slice(0, MULTIPLIER)), increment[MULTIPLIER]);
    const finite = model.strain === "finite";
    const deformation = finite ? displacementGradient.plus(Tensor.IDENTITY) : displacementGradient.symmetric();
    const [stored, dissipated] = [
      model.freeEnergy(deformation, state),
      model.dissipation(increment[MULTIPLIER], state),
    ];
    const inverted = finite && !(deformation.determinant().value > 0);
    return { state, stored, dissipated, total: stored.plus(dissipated), inverted };
  };
  return {
    initialState: valuesOf(names, model.initial),
    begin(displacementGradient, oldState, offset) {
      gradient = Array.from(displacementGradient);
      let at = offset;
      const entries = names.map((name) => {
        const width = model.initial[name] instanceof Tensor ? 9 : 1;
        at += width;
        return [name, width === 9 ? Tensor.of(oldState.subarray(at - 9, at)) : Jet.of(oldState[at - 1])];
      });
      old = Object.fromEntries(entries);
    },
    add(increment, expansion) {
      const { total, inverted } = energies(Jet.variables([...increment]), Tensor.of(gradient));
      expansion.value += total.value;
      for (let k = 0; k < INCREMENT_SIZE; k++) {
        expansion.force[k] += total.slope(k);
        for (let l = 0; l < INCREMENT_SIZE; l++) expansion.stiffness[k][l] += total.curvature(k, l);
      }
      return !inverted;
    },
    finish(increment, response, offset, coupling) {
      const variables = Jet.variables([...gradient, ...(coupling ? increment : [])]);
      const jets = coupling ? variables.slice(9) : Array.from(increment, Jet.of);
      const { state, stored, dissipated, total } = energies(jets, Tensor.of(variables.slice(0, 9)));
      response.state.set(valuesOf(names, state), offset);
      response.storedEnergy += stored.value;
      response.dissipation += dissipated.value;
      for (let a = 0; a < 9; a++) {
        response.stress[a] = total.slope(a);
        for (let b = 0; b < 9; b++) response.tangent[9 * a + b] = total.curvature(a, b);
        for (let k = 0; coupling && k < INCREMENT_SIZE; k++) {
          coupling.stressByIncrement[k][a] = coupling.forceByGradient[k][a] = total.curvature(a, 9 + k);
        }
      }
    },
  };
}

/**
 * The law that minimises a model's free energy plus dissipation, with all derivatives by automatic differentiation.
 * Its scalar variables are output under their names.
 * @throws InputError if the energy or its derivatives have no value in the unloaded state
 */
export function variationalModel<State extends InternalState>(model: ModelDefinition<State>): Material {
  lameConstants(model);
  const rule = model.mechanism === "scalar" ? SCALAR_FLOW : plasticFlow(model.surface ?? hillSurface({}));
  const law = minimisingMaterial(model, new LocalProblem([differentiatedTerm(model)], rule), {
    minimiser: model.minimiser,
  });
  const response = createResponse(law);
  if (!law.update(new Float64Array(9), law.initialState, response) || !response.tangent.every(Number.isFinite)) {
    throw new InputError(
      "The model's energy or its derivatives have no value in the unloaded state.",
      "Avoid roots, logarithms and quotients of quantities that start at zero. For the size of the flow, use the multiplier.",
    );
  }
  const names = Object.keys(model.initial);
  const variables = names.flatMap((name, index) => {
    const at = 1 + valuesOf(names.slice(0, index), model.initial).length;
    return model.initial[name] instanceof Tensor ? [] : [[name, (state: Float64Array) => state[at]] as const];
  });
  return { ...law, variables: Object.fromEntries(variables) };
}

/** The yield surface of any smooth, convex equivalent stress that is positively homogeneous of degree one. */
export function yieldSurface(equivalentStress: (deviator: Tensor) => Jet): YieldSurface {
  return surfaceOf((deviator, gradient, hessian) => {
    const components = Array.from(deviator).slice(0, 5);
    if (components.every((component) => component === 0)) return 0;
    const stress = equivalentStress(deviatorOf(Jet.variables(components)));
    for (let i = 0; i < 5; i++) {
      gradient[i] = stress.slope(i);
      for (let j = 0; j < 5; j++) hessian[i][j] = stress.curvature(i, j);
    }
    return stress.value;
  });
}

/** Points, one after another, and their weights. */
export interface QuadratureRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

export function ruleOf(points: readonly number[], weights: readonly number[]): QuadratureRule {
  return { points: Float64Array.from(points), weights: Float64Array.from(weights) };
}

const gaussRules: QuadratureRule[] = [];

/** Gauss-Legendre on [0, 1], exact to degree 2 `count` - 1. */
export function gaussRule(count: number): QuadratureRule {
  if (gaussRules[count]) return gaussRules[count];
  const rule = { points: new Float64Array(count), weights: new Float64Array(count) };
  for (let index = 0; index < count; index++) {
    let root = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, value] = [1, root];
      for (let n = 2; n <= count; n++)
        [previous, value] = [value, ((2 * n - 1) * root * value - (n - 1) * previous) / n];
      slope = (count * (root * value - previous)) / (root * root - 1);
      root -= value / slope;
    }
    rule.points[index] = (1 - root) / 2;
    rule.weights[index] = 1 / ((1 - root * root) * slope * slope);
  }
  gaussRules[count] = rule;
  return rule;
}

/** A rule on a base times one on [0, 1]. `place` gives each pair's point and the factor on its weight. */
export function productRule(
  base: QuadratureRule,
  line: QuadratureRule,
  place: (basePoint: number[], height: number) => readonly [number[], number],
): QuadratureRule {
  const width = base.points.length / base.weights.length;
  const points: number[] = [];
  const weights: number[] = [];
  line.weights.forEach((lineWeight, j) => {
    base.weights.forEach((baseWeight, i) => {
      const [point, factor] = place(Array.from(base.points.subarray(i * width, (i + 1) * width)), line.points[j]);
      points.push(...point);
      weights.push(baseWeight * lineWeight * factor);
    });
  });
  return ruleOf(points, weights);
}

/** Gauss points on [-1, 1] in each direction. */
export function cubeRule(dimension: number, count: number): QuadratureRule {
  if (dimension === 0) return ruleOf([], [1]);
  return productRule(cubeRule(dimension - 1, count), gaussRule(count), (point, z) => [[...point, 2 * z - 1], 2]);
}

/** Points with one barycentric coordinate unlike the others, in each position. */
function symmetricRule(dimension: number, orbits: readonly (readonly [number, number])[]): QuadratureRule {
  const points: number[] = [];
  const weights: number[] = [];
  for (const [common, weight] of orbits) {
    for (let odd = -1; odd < dimension; odd++) {
      for (let axis = 0; axis < dimension; axis++) points.push(axis === odd ? 1 - dimension * common : common);
      weights.push(weight);
    }
  }
  return ruleOf(points, weights);
}

function createSimplexRule(dimension: number, degree: number): QuadratureRule {
  if (dimension === 1) return gaussRule(Math.ceil((degree + 1) / 2));
  const volume = dimension === 2 ? 1 / 2 : 1 / 6;
  if (degree <= 1) return ruleOf(new Array(dimension).fill(1 / (dimension + 1)), [volume]);
  if (degree === 2) {
    return symmetricRule(dimension, [[dimension === 2 ? 1 / 6 : (5 - Math.sqrt(5)) / 20, volume / (dimension + 1)]]);
  }
  if (dimension === 2 && degree <= 5) {
    // Radon (1948): seven points.
    const root = Math.sqrt(15);
    const { points, weights } = symmetricRule(2, [
      [(6 - root) / 21, (155 - root) / 2400],
      [(6 + root) / 21, (155 + root) / 2400],
    ]);
    return ruleOf([...points, 1 / 3, 1 / 3], [...weights, 9 / 80]);
  }
  if (dimension === 3 && degree <= 5) {
    // Walkington (2000): fourteen points, six of them toward the middles of the edges.
    const { points, weights } = symmetricRule(3, [
      [0.3108859192633006, 0.018781320953002643],
      [0.09273525031089122, 0.012248840519393659],
    ]);
    const near = 0.04550370412564965;
    const middles = [1, 2, 3, 4, 5, 6].flatMap((bits) => [1, 2, 4].map((bit) => (bits & bit ? near : 0.5 - near)));
    return ruleOf([...points, ...middles], [...weights, ...new Array<number>(6).fill(0.007091003462846911)]);
  }
  return productRule(simplexRule(dimension - 1, degree), gaussRule(Math.ceil((degree + dimension) / 2)), (point, z) => [
    [...point.map((value) => value * (1 - z)), z],
    (1 - z) ** (dimension - 1),
  ]);
}

const simplexRules: QuadratureRule[][] = [[], [], [], []];

/** A rule on the unit segment, triangle or tetrahedron that is exact to `degree`. */
export function simplexRule(dimension: number, degree: number): QuadratureRule {
  simplexRules[dimension][degree] ??= createSimplexRule(dimension, degree);
  return simplexRules[dimension][degree];
}

const FACTOR = -1 / (2 * Math.PI);

/** Numbers for each element in a `segments` array: x and y of its start, then of its end. The region is on its left. */
export const SEGMENT = 4;

/**
 * The exact integrals over one straight element, seen from one point (Guilmin 2009, appendices A to C). Angles come from
 * atan2 and ratios of distances from log1p, so one set of formulas serves singular, nearly singular and collinear cases.
 */
export class ElementIntegrals {
  /** G and H of the shape functions of the start and of the end: the kernels are −ln r / 2π and its normal derivative. */
  startG = 0.5;
  endG = 0.5;
  startH = 0.5;
  endH = 0.5;
  gradientX = 0.5;
  gradientY = 0.5;
  /** The element's start lies `along` its tangent and `across` it from the point. */
  private along = 0.5;
  private across = 0.5;
  private length = 0.5;
  /** The signed angle that the element subtends, and ln(r₂/r₁). */
  private angle = 0.5;
  private logRatio = 0.5;

  constructor(private readonly segments: Float64Array) {}

  /** @param own whether the point lies on the element, where H is a principal value */
  evaluate(element: number, x: number, y: number, own: boolean): void {
    const { segments } = this;
    const at = SEGMENT * element;
    const [startX, startY] = [segments[at] - x, segments[at + 1] - y];
    const [endX, endY] = [segments[at + 2] - x, segments[at + 3] - y];
    const [spanX, spanY] = [segments[at + 2] - segments[at], segments[at + 3] - segments[at + 1]];
    const length = Math.sqrt(spanX * spanX + spanY * spanY);
    const along = (startX * spanX + startY * spanY) / length;
    const across = own ? 0 : (startX * spanY - startY * spanX) / length;
    const angle = own ? 0 : Math.atan2(across * length, startX * endX + startY * endY);
    const change = length * (2 * along + length);
    const recedes = change >= 0;
    const near = recedes ? startX * startX + startY * startY : endX * endX + endY * endY;
    // Where the point is an end of the element, this logarithm has the factor 0.
    const logRatio = near > 0 ? (recedes ? 0.5 : -0.5) * Math.log1p(Math.abs(change) / near) : 0;
    const logFar = 0.5 * Math.log(near + Math.abs(change));
    const plain = length * (logFar - 1) + (recedes ? along : along + length) * logRatio + across * angle;
    const weighted = 0.5 * (change * (logFar - 0.5) + near * logRatio) - along * plain;
    this.endG = (FACTOR * weighted) / length;
    this.startG = FACTOR * plain - this.endG;
    this.endH = (FACTOR * (across * logRatio - along * angle)) / length;
    this.startH = FACTOR * angle - this.endH;
    this.along = along;
    this.across = across;
    this.length = length;
    this.angle = angle;
    this.logRatio = logRatio;
  }

  /**
   * After `evaluate`: the gradient, at the same point, of the field that the element's values and fluxes make (equations
   * 2.31 and 2.32). In complex form it is ∫ (q − i u′) / (y − x) ds + i [u / (y − x)], conjugated.
   */
  differentiate(element: number, values: Float64Array, fluxes: Float64Array): void {
    const { segments, along, across, length, angle, logRatio } = this;
    const [start, end, flux] = [values[2 * element], values[2 * element + 1], fluxes[2 * element]];
    const slope = (end - start) / length;
    const fluxSlope = (fluxes[2 * element + 1] - flux) / length;
    const atStart = start / (along * along + across * across);
    const atEnd = end / ((along + length) ** 2 + across * across);
    const real =
      flux * logRatio +
      slope * angle +
      fluxSlope * (length - along * logRatio - across * angle) -
      across * (atEnd - atStart);
    const imaginary =
      flux * angle -
      slope * logRatio +
      fluxSlope * (across * logRatio - along * angle) +
      (along + length) * atEnd -
      along * atStart;
    const at = SEGMENT * element;
    const tangentX = (segments[at + 2] - segments[at]) / length;
    const tangentY = (segments[at + 3] - segments[at + 1]) / length;
    this.gradientX = -FACTOR * (tangentX * real + tangentY * imaginary);
    this.gradientY = -FACTOR * (tangentY * real - tangentX * imaginary);
  }
}

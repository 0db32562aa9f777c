/**
 * The mid-surface of a crack at finite strain: n da/dA = cof(F) N, with F the mean of the two faces' deformation
 * gradients (Jäger, Steinmann and Kuhl 2008, (4)-(7)). The cofactor needs no inverse, and depends only on how the
 * surface itself deforms.
 */
export class MidSurface {
  readonly normal = new Float64Array(3);
  areaRatio = 1;
  /** The derivative of cof(F) N by F: three rows of nine. */
  readonly derivative = new Float64Array(27);
  private readonly deformation = new Float64Array(9);

  update(gradient: Float64Array, reference: Float64Array): void {
    const { deformation: f, normal, derivative } = this;
    for (let k = 0; k < 9; k++) f[k] = gradient[k] + (k % 4 === 0 ? 1 : 0);
    normal.fill(0);
    derivative.fill(0);
    for (let i = 0; i < 3; i++) {
      const second = 3 * ((i + 1) % 3);
      const third = 3 * ((i + 2) % 3);
      for (let j = 0; j < 3; j++) {
        const k = (j + 1) % 3;
        const l = (j + 2) % 3;
        normal[i] += reference[j] * (f[second + k] * f[third + l] - f[second + l] * f[third + k]);
        derivative[9 * i + second + k] += reference[j] * f[third + l];
        derivative[9 * i + third + l] += reference[j] * f[second + k];
        derivative[9 * i + second + l] -= reference[j] * f[third + k];
        derivative[9 * i + third + k] -= reference[j] * f[second + l];
      }
    }
    this.areaRatio = Math.hypot(normal[0], normal[1], normal[2]);
    for (let i = 0; i < 3; i++) normal[i] /= this.areaRatio;
  }
}

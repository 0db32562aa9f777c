import type { Box } from "./surface";

/** A parallel projection with y up. It sees the plane x-y face on until it is turned. */
export class Camera {
  width = 0;
  height = 0;
  private target = [0, 0, 0];
  /** Pixels for each unit of length. */
  private scale = 1;
  private axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  private yaw = 0;
  private pitch = 0;

  look(yaw: number, pitch: number): void {
    [this.yaw, this.pitch] = [yaw, Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch))];
    const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    this.axes = [
      [cy, 0, -sy],
      [-sp * sy, cp, -sp * cy],
      [cp * sy, sp, cp * cy],
    ];
  }

  orbit(right: number, down: number): void {
    this.look(this.yaw - right / 150, this.pitch + down / 150);
  }

  /** Shows the whole box, which then fills `share` of the view. */
  fit({ min, max }: Box, share: number): void {
    this.target = min.map((low, axis) => (low + max[axis]) / 2);
    const [across, up] = this.axes.map((row) =>
      row.reduce((sum, value, axis) => sum + Math.abs(value) * (max[axis] - min[axis]), 0),
    );
    this.scale = share * Math.min(this.width / across, this.height / up);
  }

  pan(right: number, down: number): void {
    this.target = this.target.map(
      (value, axis) => value + (down * this.axes[1][axis] - right * this.axes[0][axis]) / this.scale,
    );
  }

  /** Keeps what is under the pixel (x, y) in place. */
  zoom(factor: number, x = this.width / 2, y = this.height / 2): void {
    this.pan(this.width / 2 - x, this.height / 2 - y);
    this.scale *= factor;
    this.pan(x - this.width / 2, y - this.height / 2);
  }

  /** For each point: pixels to the right, pixels down, and nearness to the eye in pixels; all times `density`. */
  project(positions: ArrayLike<number>, density = 1): Float64Array {
    const projected = new Float64Array(positions.length);
    const [x, y, z] = this.target;
    for (let row = 0; row < 3; row++) {
      const [a, b, c] = this.axes[row].map((value) => value * this.scale * density * (row === 1 ? -1 : 1));
      const middle = (density * [this.width, this.height, 0][row]) / 2;
      for (let k = 0; k < positions.length; k += 3) {
        projected[k + row] = middle + a * (positions[k] - x) + b * (positions[k + 1] - y) + c * (positions[k + 2] - z);
      }
    }
    return projected;
  }

  /** The point of the plane z = 0 that is under a pixel, while the camera is not turned. */
  unproject(x: number, y: number): [number, number] {
    return [this.target[0] + (x - this.width / 2) / this.scale, this.target[1] - (y - this.height / 2) / this.scale];
  }

  /** Where a unit step along an axis goes on the screen. */
  direction(axis: number): [right: number, down: number] {
    return [this.axes[0][axis], -this.axes[1][axis]];
  }

  /** The length that one pixel stands for. */
  get pixel(): number {
    return 1 / this.scale;
  }
}

import { html } from "../report/markup";
import type { PageData } from "../report/report";
import { fill, find } from "./dom";

const PLAY_TIME = 6000;

/** The step slider and its play button. It starts at the last frame. */
export class Player {
  private readonly slider: HTMLInputElement;
  private readonly button: HTMLElement;
  private timer?: number;

  constructor(
    private readonly root: HTMLElement,
    private readonly frames: PageData["frames"],
    private readonly changed: (frame: number) => void,
  ) {
    const last = frames.length - 1;
    fill(
      root,
      html`<button type="button">▶ Play</button><input type="range" aria-label="Step" min="0" max="${last}" value="${last}"><output></output>`,
    );
    root.hidden = last === 0;
    this.slider = find<HTMLInputElement>(root, "input");
    this.button = find(root, "button");
    this.slider.addEventListener("input", () => this.seek(this.frames[this.slider.valueAsNumber].step));
    this.button.addEventListener("click", () => {
      if (this.timer === undefined) this.play(this.slider.valueAsNumber < last ? this.slider.valueAsNumber + 1 : 0);
      else this.pause();
    });
  }

  /** Pauses at the frame nearest to a step. */
  seek(step: number): void {
    const gaps = this.frames.map((frame) => Math.abs(frame.step - step));
    this.pause();
    this.show(gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b))));
  }

  private show(frame: number): void {
    const { step, caption } = this.frames[frame];
    this.slider.value = String(frame);
    fill(
      find(this.root, "output"),
      html`<b>Step ${step}</b> of ${this.frames.at(-1)?.step}${caption && ` · ${caption}`}`,
    );
    this.changed(frame);
  }

  private play(frame: number): void {
    this.show(frame);
    this.button.textContent = "❚❚ Pause";
    if (frame === this.frames.length - 1) this.pause();
    else this.timer = window.setTimeout(() => this.play(frame + 1), Math.min(400, PLAY_TIME / this.frames.length));
  }

  pause(): void {
    window.clearTimeout(this.timer);
    this.timer = undefined;
    this.button.textContent = "▶ Play";
  }
}

import { formatNumber } from "@fissura/errors";
import { ticks } from "d3-array";
import { html } from "../report/markup";
import { fill, find } from "./dom";
import { COLOR_STOPS } from "./picture";
import type { Range } from "./scene";

/** The colour bar. Typing an end fixes the range for all steps. */
export class Legend {
  fixed?: Range;
  private readonly ends: HTMLInputElement[];

  constructor(
    private readonly root: HTMLElement,
    changed: () => void,
  ) {
    fill(
      root,
      html`<span class="note most"></span><input aria-label="Top of the colour range" title="Type to fix the range">
<div class="bar"><i class="ramp" style="background:linear-gradient(to top,${COLOR_STOPS.filter((_, level) => level % 15 === 0).join()})"></i><div class="ticks"></div></div>
<input aria-label="Bottom of the colour range" title="Type to fix the range"><span class="note least"></span>
<button type="button" hidden>Auto range</button>`,
    );
    this.ends = [...root.querySelectorAll("input")];
    for (const input of this.ends) {
      input.addEventListener("change", () => {
        const [high, low] = this.ends.map(({ value }) => Number(value.replace(",", ".")));
        if (Number.isFinite(high - low) && high > low) this.fixed = { low, high };
        changed();
      });
    }
    find(root, "button").addEventListener("click", () => {
      this.fixed = undefined;
      changed();
    });
  }

  show({ low, high }: Range, extremes: Range): void {
    const { root } = this;
    const digits = Math.min(8, 3 + Math.max(0, Math.floor(Math.log10(Math.abs(high) / (high - low)) || 0)));
    const text = (value: number): string => formatNumber(value, digits);
    [this.ends[0].value, this.ends[1].value] = [text(high), text(low)];
    find(root, ".most").textContent = extremes.high > high ? `max ${text(extremes.high)}` : "";
    find(root, ".least").textContent = extremes.low < low ? `min ${text(extremes.low)}` : "";
    find(root, "button").hidden = this.fixed === undefined;
    const marks =
      high > low ? ticks(low, high, 6).map((value) => ({ value, share: (value - low) / (high - low) })) : [];
    fill(
      find(root, ".ticks"),
      html`${marks
        .filter(({ share }) => share > 0.03 && share < 0.97)
        .map(({ value, share }) => html`<span style="bottom:${100 * share}%">${text(value)}</span>`)}`,
    );
  }
}

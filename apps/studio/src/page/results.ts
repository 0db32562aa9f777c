import { find, LiveReport, type Report, renderReport } from "@fissura/viewer";
import { zipSync } from "fflate";
import type { News, Work } from "../messages";
import { Abandoned, Service } from "./service";

/** Milliseconds that a cancelled run gets to end its step and write its results. */
const GRACE = 2500;

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** One run: its worker, its live report, and its files. */
export class Results {
  running = true;
  private readonly runner = new Service();
  private readonly live: LiveReport;
  private readonly files = new Map<string, Blob>();
  private readonly packed = new Map<number, Uint8Array>();
  private readonly clipping: HTMLElement;
  private report?: Report;
  private step = 0;
  private clips = 0;
  private drawing = 0;

  /** `clipper` is a worker that is free while this one runs. */
  constructor(
    private readonly root: HTMLElement,
    readonly work: Work,
    private readonly clipper: Service,
    private readonly solid: boolean,
  ) {
    this.live = new LiveReport(find(root, ".report"));
    this.clipping = find<HTMLTemplateElement>(root, "template").content.firstElementChild?.cloneNode(
      true,
    ) as HTMLElement;
    this.clipping.addEventListener("input", () => this.live.view.seek(this.step));
    find(root, "#fields").after(this.clipping);
    this.live.view.onStep = (step) => this.clip(step);
  }

  get hasReport(): boolean {
    return this.report !== undefined;
  }

  /** @throws the command's message, if the case is bad or the run fails */
  async run(progressed: (progress: number) => void): Promise<void> {
    try {
      await this.runner.call("solve", [this.work], (news) => this.hear(news, progressed));
    } catch (error) {
      if (!(error instanceof Abandoned)) throw error;
    } finally {
      this.running = false;
      this.runner.end();
      this.draw();
    }
  }

  cancel(): void {
    this.runner.call("cancel", []).catch(() => {});
    setTimeout(() => this.runner.end(), GRACE);
  }

  /** Ends the run at once, and draws no more. */
  discard(): void {
    this.report = undefined;
    this.runner.end();
  }

  reportPage(): string {
    return this.report ? renderReport(this.report) : "";
  }

  /** The folder that the command would write, with the case and its files. */
  async archive(): Promise<Uint8Array> {
    const { name, text, files } = this.work;
    const encoder = new TextEncoder();
    const all: Record<string, Uint8Array> = {
      ...files,
      [name]: encoder.encode(text),
      "results/report.html": encoder.encode(this.reportPage()),
    };
    for (const [file, content] of this.files) all[`results/${file}`] = new Uint8Array(await content.arrayBuffer());
    return zipSync(all, { level: 0 });
  }

  private hear(news: News, progressed: (progress: number) => void): void {
    if ("file" in news) {
      this.files.set(news.file, news.content);
      return;
    }
    const frames = news.report.frames?.map((frame) => {
      if (frame.packed.length > 0) this.packed.set(frame.step, frame.packed);
      return { ...frame, packed: this.packed.get(frame.step) ?? frame.packed };
    });
    this.report = { ...news.report, frames };
    progressed(news.progress);
    cancelAnimationFrame(this.drawing);
    if (news.running) this.drawing = requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    if (!this.report) return;
    this.root.hidden = false;
    this.clipping.hidden = !this.solid || this.packed.size === 0;
    this.live.show(this.report, this.running);
  }

  private async clip(step: number): Promise<void> {
    this.step = step;
    const turn = ++this.clips;
    const axis = find<HTMLSelectElement>(this.clipping, "select").selectedIndex - 1;
    const file = this.files.get(`steps/body-${String(step).padStart(4, "0")}.vtu`);
    if (axis < 0 || !file) return;
    const bytes = new Uint8Array(await file.arrayBuffer());
    await new Promise((resolve) => setTimeout(resolve, 60));
    if (turn !== this.clips) return;
    const share = find<HTMLInputElement>(this.clipping, "input").valueAsNumber;
    const part = await this.clipper.call("clip", [bytes, axis, share]).catch(() => undefined);
    if (part && turn === this.clips) this.live.view.substitute(part.body, part.frame);
  }
}

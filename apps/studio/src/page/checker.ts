import type { Checked, Work } from "../messages";
import { Abandoned, Service } from "./service";

/** In milliseconds: a check that has taken this long is given up for a newer one. */
const PATIENCE = 3000;

/** Checks the latest state of a case, one check at a time, so that a drag never builds a queue. */
export class Checker {
  readonly service = new Service();
  private since?: number;
  private stale = false;

  constructor(
    private readonly latest: () => [work: Work, knownMesh: string],
    private readonly checked: (found: Checked, current: boolean) => void,
  ) {}

  async request(): Promise<void> {
    this.stale = true;
    if (this.since !== undefined) {
      const { since } = this;
      setTimeout(() => this.since === since && this.service.end(), since + PATIENCE - performance.now());
      return;
    }
    while (this.stale) {
      [this.stale, this.since] = [false, performance.now()];
      try {
        const found = await this.service.call("check", this.latest());
        this.checked(found, !this.stale);
      } catch (error) {
        if (!(error instanceof Abandoned))
          this.checked({ warnings: [], error: { text: (error as Error).message } }, !this.stale);
      }
    }
    this.since = undefined;
  }
}

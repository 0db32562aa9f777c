const BAR_WIDTH = 24;
/** Milliseconds between redraws on a terminal, and between lines in a log. */
const TERMINAL_GAP = 100;
const LOG_GAP = 10_000;

export function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${seconds < 9.95 ? seconds.toFixed(1) : Math.round(seconds)} s`;
  const [whole, minutes] = [Math.round(seconds), Math.round(seconds / 60)];
  if (whole < 600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** A bar with the time left. It draws when it is told of a step, since no timer fires while an analysis runs. */
export class ProgressBar {
  private first?: { readonly time: number; readonly progress: number };
  private drawn: number;

  constructor(
    private readonly screen: Screen = process.stderr,
    private readonly clock: () => number = () => performance.now(),
  ) {
    this.drawn = clock();
    if (screen.isTTY) this.draw(0, "solving");
  }

  update(step: number, progress: number): void {
    const time = this.clock();
    // The first step also pays for setting up, so the pace is taken from there on.
    this.first ??= { time, progress };
    if (time - this.drawn < (this.screen.isTTY ? TERMINAL_GAP : LOG_GAP)) return;
    this.drawn = time;
    const gained = progress - this.first.progress;
    const left = (((time - this.first.time) / gained) * Math.max(0, 1 - progress)) / 1000;
    this.draw(progress, `step ${step}${gained > 0 ? `, ${formatDuration(left)} left` : ""}`);
  }

  clear(): void {
    if (this.screen.isTTY) this.screen.write("\r\x1b[K");
  }

  private draw(progress: number, words: string): void {
    const share = Math.max(0, Math.min(1, progress || 0));
    const text = `${Math.floor(100 * share)}%  ${words}`;
    const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
    this.screen.write(
      this.screen.isTTY ? `\r${`${bar} ${text}`.slice(0, (this.screen.columns || 80) - 1)}\x1b[K` : `${text}\n`,
    );
  }
}

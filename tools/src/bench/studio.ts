import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { listCases } from "../../../apps/studio/scripts/catalogue";
import { launchChromium } from "../chromium";
import { checked, serveSite, startCase } from "../studio-page";
import { ROOT } from "../workspace";
import { type Row, runCase, SCRATCH } from "./measure";

const SITE = join(ROOT, "apps/studio/dist/site");

const row = (work: string, ours: string, target: string, met: boolean, outcome = ""): Row => ({
  work,
  ours,
  peer: "",
  outcome,
  target,
  met,
});

async function inPage<Result>(
  task: (page: Page, address: string, asked: Set<string>) => Promise<Result>,
): Promise<Result> {
  const [site, browser] = await Promise.all([serveSite(SITE), launchChromium()]);
  try {
    const context = await browser.newContext();
    const asked = new Set<string>();
    context.setDefaultTimeout(300_000);
    context.on("request", (request) => asked.add(new URL(request.url()).pathname));
    return await task(await context.newPage(), site.address, asked);
  } finally {
    await browser.close();
    site.close();
  }
}

/** Milliseconds from a move of the tip to the new K, by the page's own clock. */
const NUDGE = `new Promise((resolve) => {
  const start = performance.now();
  new MutationObserver(() => resolve(performance.now() - start)).observe(document.querySelector(".tips"), { childList: true });
  document.querySelector(".handles button:last-child").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
})`;

function longReport(): Row {
  const settings = [
    "mesh.rectangle.cells=[105, 239]",
    "growth.steps=200",
    "growth.increment=0.012",
    "output.every=1",
    "expect=[]",
  ];
  runCase("crack-growth/wilson-1969/edge-crack-shear", settings);
  const report = join(SCRATCH, "out/report.html");
  const megabytes = statSync(report).size / 1e6;
  const whole = !readFileSync(report, "utf8").includes("To keep this file small");
  return row(
    "Report of 200 steps on 50,190 cells",
    `${megabytes.toFixed(1)} MB`,
    "25 MB",
    megabytes < 25,
    whole ? "every step" : "thinned",
  );
}

export async function studio(): Promise<Row[]> {
  const rows = await inPage(async (page, address, asked) => {
    await page.goto(address, { waitUntil: "networkidle" });
    await page.getByRole("link", { name: "Draw a crack" }).click();
    await checked(page);
    const bytes = [...asked].reduce(
      (sum, path) => sum + gzipSync(readFileSync(join(SITE, path === "/" ? "index.html" : path))).length,
      0,
    );
    await page.locator(".handles button").last().waitFor();
    const times: number[] = [];
    for (let move = 0; move < 15; move++) times.push(await page.evaluate(NUDGE));
    times.sort((a, b) => a - b);
    return [
      row(
        "Studio: the gallery and a first K, gzipped",
        `${(bytes / 1e6).toFixed(2)} MB`,
        "1.5 MB",
        bytes < 1.5e6,
        `${asked.size} files`,
      ),
      row(
        "Studio: K after moving a tip, 5,000 cells",
        `${times[7].toFixed(0)} ms`,
        "300 ms",
        times[7] < 300,
        `the slowest of 15 took ${times[14].toFixed(0)} ms`,
      ),
    ];
  });
  return [...rows, longReport()];
}

export function gallery(): Promise<Row[]> {
  return inPage(async (page, address) => {
    const ids = listCases().flatMap(({ cases }) => cases.map(({ id }) => id));
    const failed: string[] = [];
    for (const id of ids) {
      const start = performance.now();
      const fault = await startCase(page, address, id);
      console.error(`${id}: ${fault || `started in ${((performance.now() - start) / 1000).toFixed(1)} s`}`);
      if (fault) failed.push(id);
    }
    return [
      row(
        "Gallery cases that start in Chromium",
        `${ids.length - failed.length} of ${ids.length}`,
        "all",
        failed.length === 0,
        failed.join(", "),
      ),
    ];
  });
}

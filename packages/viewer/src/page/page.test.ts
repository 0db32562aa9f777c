import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM } from "../../../../tools/src/chromium";
import { wedgeOpened } from "../bodies.test-support";
import { FramePacker, renderReport } from "../index";

if (!CHROMIUM) console.warn("The report's browser tests are skipped: there is no Chromium on PATH.");

/** The pixels under the white dot that marks a tip. */
const TIP_MARK = 200;

function wedgeReport(element) {
  const packer = new FramePacker(wedgeOpened(element).body);
  const steps = [0, 1, 2];
  const front = element.startsWith("tet")
    ? [
        [0.6, 0.5, 0],
        [0.6, 0.5, 1],
      ]
    : [[0.6, 0.5]];
  return {
    title: "Wedge",
    status: "completed",
    body: packer.packBody(),
    frames: steps.map((step) => ({
      step,
      fronts: [front],
      packed: packer.packFrame(wedgeOpened(element, step).frame),
    })),
    charts: [
      {
        title: "Force",
        xLabel: "opening",
        yLabel: "force",
        series: [{ label: "ours", x: [0, 2, 1], y: [0, 5, 1], steps }],
      },
    ],
  };
}

describe.skipIf(!CHROMIUM)("the report in a browser without WebGL", () => {
  let browser: Browser;
  let folder = "";
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "fissura-report-"));
    browser = await chromium.launch({
      executablePath: CHROMIUM,
      args: ["--disable-background-networking", "--disable-gpu", "--disable-3d-apis"],
    });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function open(report, width = 1200) {
    const file = join(folder, "report.html");
    writeFileSync(file, renderReport(report));
    const page = await browser.newPage({ viewport: { width, height: 1400 }, offline: true });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "warning" || faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith("file:") || faults.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    /** Once the picture has settled: its pixels that are covered, crack red, or in gaps down any one column. */
    const pixels = async () => {
      await page.waitForSelector('#fields[aria-busy="false"]');
      return page.locator("canvas").evaluate((canvas) => {
        const { width, height } = canvas;
        const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
        const counts = { covered: 0, red: 0, gap: 0, sum: 0 };
        for (let x = 0; x < width; x++) {
          for (let y = 0, last = -1; y < height; y++) {
            const [red, green, blue, alpha] = data.subarray(4 * (y * width + x));
            if (alpha < 255) continue;
            counts.sum += red + green + blue;
            if (red > 150 && red > 2 * green && red > 2 * blue) counts.red++;
            // Greys are the outline and labels.
            else if (Math.max(red, green, blue) - Math.min(red, green, blue) > 45) {
              counts.covered++;
              if (last >= 0 && y - last > 8) counts.gap += y - last;
              last = y;
            }
          }
        }
        return counts;
      });
    };
    return { page, faults, pixels };
  }

  test("shows a plane body opened by the right amount, and its value under the pointer", async () => {
    const { page, faults, pixels } = await open(wedgeReport("quad8"));
    const opened = await pixels();
    const factor = Number(await page.getByLabel("Magnification").inputValue());
    expect(opened.gap / opened.covered / (2e-3 * 0.6 ** 2 * factor)).toBeCloseTo(1, 1);
    expect(opened.red).toBeGreaterThan(500);
    await page.locator("select").selectOption("stress xx");
    await pixels();
    const { width, height } = await page.locator("canvas").boundingBox();
    await page.locator("canvas").hover({ position: { x: width / 2, y: height / 4 } });
    expect(Math.abs(Number((await page.locator("#fields .tip").textContent()).slice(1)) - 100)).toBeLessThan(1.5);
    await page.getByLabel("Magnification").fill("0");
    await page.keyboard.press("Enter");
    expect((await pixels()).gap).toBeLessThan(TIP_MARK);
    expect(faults).toEqual([]);
  });

  test("has controls that change the picture, and a slider tied to the curves", async () => {
    const { page, faults, pixels } = await open(wedgeReport("tri6"));
    const first = await pixels();
    await page.getByLabel("Mesh").check();
    expect((await pixels()).sum).toBeLessThan(first.sum);
    await page.getByLabel("Zoom in").click();
    expect((await pixels()).covered).toBeGreaterThan(1.3 * first.covered);
    const marker = () => page.locator(".now circle").getAttribute("cx");
    const atLast = await marker();
    await page.getByLabel("Step").fill("0");
    expect((await pixels()).gap).toBeLessThan(TIP_MARK);
    expect(await marker()).not.toBe(atLast);
    await page.getByText("Play").click();
    await page.getByText("Step 2").waitFor();
    expect(await marker()).toBe(atLast);
    expect(await page.locator("figure h2").allTextContents()).toEqual(["Crack path", "Force"]);
    expect(faults).toEqual([]);
  });

  test("shows the crack through a solid, and turns it", async () => {
    const { page, faults, pixels } = await open(wedgeReport("tet4"));
    const through = await pixels();
    await page.getByLabel("See-through").uncheck();
    const opaque = await pixels();
    expect([through.red > 10_000, opaque.red]).toEqual([true, 0]);
    await page.locator("canvas").press("ArrowLeft");
    expect((await pixels()).covered).not.toBe(opaque.covered);
    expect(faults).toEqual([]);
  });

  test("keeps users' text as text, fits a phone, and needs no body", async () => {
    const text = `</script></title><img src="x" onerror="console.log(1)"><!-- "'&`;
    const { page, faults } = await open(
      {
        ...Object.fromEntries(
          ["title", "subtitle", "description", "reason", "fix", "caseText"].map((key) => [key, text]),
        ),
        status: "stopped",
        warnings: [text],
        headlines: [{ label: `KI ${text}`, value: "1", note: text }],
        checks: [{ name: text, value: null, expected: 1, tolerance: "1%", source: text, passed: false, problem: text }],
        charts: [{ title: text, xLabel: text, yLabel: text, series: [{ label: text, x: [0, 0], y: [0, 0] }] }],
      },
      360,
    );
    expect(await page.locator("text.label").first().textContent()).toBe(text);
    expect([await page.locator("h1").textContent(), await page.locator("img").count()]).toEqual([text, 0]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(faults).toEqual([]);
  });
});

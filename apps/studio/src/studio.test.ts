import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { crackGrowth } from "@fissura/crack-growth";
import { polygonMesh } from "@fissura/mesh";
import { writeMesh } from "@fissura/mesh-io";
import { describeError, prepareCase, Run, readCase } from "@fissura/workflow";
import { unzipSync } from "fflate";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM, launchChromium } from "../../../tools/src/chromium";
import { checked, serveSite, startCase } from "../../../tools/src/studio-page";
import { listCases, STUDIO } from "../scripts/catalogue";
import { encodeLink } from "./page/link";

if (!CHROMIUM) console.warn("The studio's browser tests are skipped: there is no Chromium on PATH.");

const CUBE = `fissura: 1
analysis: inelastic-solid
model: solid
mesh: { box: { size: [1, 1, 1], cells: [4, 4, 4], element: hex8 } }
materials: [{ young: 1000, poisson: 0.3 }]
supports: [{ on: bottom, x: 0, y: 0, z: 0 }, { on: top, y: 0.01 }]
loading: { to: [1], steps: 2 }
`;

describe.skipIf(!CHROMIUM)("the studio", () => {
  const folder = mkdtempSync(join(tmpdir(), "fissura-studio-"));
  let [site, browser, context] = [];
  const faults = [];
  beforeAll(async () => {
    execFileSync(process.execPath, ["--import", "tsx", join(STUDIO, "scripts/build-site.ts"), folder], { cwd: STUDIO });
    [site, browser] = await Promise.all([serveSite(folder), launchChromium()]);
  });
  afterEach(async () => {
    await context?.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    site?.close();
    rmSync(folder, { recursive: true });
  });

  async function open(hash, width = 1280) {
    context = await browser.newContext({ viewport: { width, height: 860 } });
    context.setDefaultTimeout(90_000);
    context.on("request", (request) => request.url().startsWith(site.address) || faults.push(request.url()));
    const page = await context.newPage();
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(site.address + hash);
    return page;
  }
  const linkTo = (text, name = "case.yaml") => `#case=${encodeLink({ name, text, files: {} }).code}`;

  async function downloaded(page, label) {
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("button", { name: label, exact: true }).click(),
    ]);
    return readFileSync(await file.path());
  }

  test("takes a mesh, draws and drags a crack, survives a reload, and solves it as Node does", async () => {
    const page = await open("#new");
    await checked(page);
    const plate = polygonMesh({
      outline: [
        [0, 0],
        [100, 0],
        [100, 100],
        [0, 100],
      ],
      holes: [{ circle: { center: [75, 30], radius: 8 } }],
      size: 4,
    });
    const mesh = writeMesh(plate, "part.msh");
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "part.msh", mimeType: "text/plain", buffer: Buffer.from(mesh) });
    await page.locator(".facts", { hasNotText: "5,000" }).waitFor();
    await page.locator(".handles button").first().press("Delete");
    await page.getByRole("button", { name: "Draw a crack" }).click();
    const { x, y, width, height } = await page.locator("#sketch canvas").boundingBox();
    const drag = async (from, to) => {
      await page.mouse.move(x + width / 2 + from * height, y + height / 2);
      await page.mouse.down();
      await page.mouse.move(x + width / 2 + to * height, y + height / 2, { steps: 3 });
      await page.mouse.up();
      expect(await checked(page)).toContain("No faults");
      return Number(await page.locator(".tips b").first().innerText());
    };
    const short = await drag(-0.45, -0.25);
    const long = await drag(-0.25, -0.15);
    expect(long).toBeGreaterThan(1.3 * short);
    await page.waitForURL(/#draft=/);
    await page.reload();
    await checked(page);
    expect(Number(await page.locator(".tips b").first().innerText())).toBe(long);

    await page.locator("#run").click();
    await page.getByText("Completed").waitFor();
    const text = await downloaded(page, "Case");
    const run = new Run(prepareCase(readCase(text, { fileName: "plate.yaml" }), crackGrowth, { readFile: () => mesh }));
    for (const _ of run.steps());
    const files = unzipSync(await downloaded(page, "Results"));
    const [ours, theirs] = [JSON.parse(Buffer.from(files["results/summary.json"])), run.finish()].map(({ steps }) =>
      steps.map(({ fronts }) => fronts[0].points[0].KI),
    );
    expect(ours).toHaveLength(theirs.length);
    for (const [step, KI] of ours.entries()) expect(KI / theirs[step]).toBeCloseTo(1, 7);
    expect(ours[0] / long).toBeCloseTo(1, 4);
    expect(Object.keys(files)).toEqual(expect.arrayContaining(["part.msh", "results/steps/body-0001.vtu"]));
    expect(String(await downloaded(page, "Report"))).toContain("A cracked plate");
  });

  test("cancels a run and keeps its steps, by keyboard on a narrow screen", async () => {
    const page = await open(linkTo(CUBE.replace("steps: 2", "steps: 9000")), 380);
    await page.locator(".cm-content").press("Control+Enter");
    await page.locator("#fields canvas").waitFor();
    await page.keyboard.press("Enter");
    await page.getByText("The run was cancelled.").waitFor();
    expect(String(await downloaded(page, "Report"))).toContain("Stopped early");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
  });

  test("clips a solid", async () => {
    const page = await open(linkTo(CUBE));
    await checked(page);
    await page.locator("#run").click();
    await page.getByText("Completed").waitFor();
    const covered = () =>
      page.locator("#fields canvas").evaluate((canvas) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((value, k) => k % 4 === 3 && value > 0).length / data.length;
      });
    await page.locator("#fields[aria-busy=false]").waitFor();
    const whole = await covered();
    await page.getByLabel("Clip across").selectOption("x");
    await expect.poll(covered, { timeout: 60_000 }).toBeLessThan(0.85 * whole);
    expect(await covered()).toBeGreaterThan(0.4 * whole);
  });

  test("shows the command's message for a bad case, treats a link as text, and completes keys", async () => {
    const text = `fissura: 1\nanalysis: crack-growth\n"<img src=x onerror=fail()>": 1\n`;
    const page = await open(linkTo(text, "../<b>.yaml"));
    const message = await checked(page);
    expect(() => {
      try {
        prepareCase(readCase(text, { fileName: "__b_.yaml" }), crackGrowth);
      } catch (error) {
        throw new Error(describeError(error));
      }
    }).toThrow(new Error(message));
    expect([
      await page.locator("#workbench img:not(.cm-widgetBuffer)").count(),
      (await page.locator(".cm-lintRange-error").count()) > 0,
    ]).toEqual([0, true]);
    await page.locator(".cm-content").press("Control+End");
    await page.keyboard.type("growth: { incr");
    await page.locator(".cm-completionLabel", { hasText: "increment" }).waitFor();
    await page.goto(`${site.address}#case=AAAA`);
    await page.getByText("This link does not hold a case.").waitFor();
    await page.getByRole("link", { name: "Draw a crack" }).waitFor();
  });

  test("starts a pictured case of every analysis", async () => {
    const page = await open("");
    for (const { analysis, cases } of listCases()) {
      const first = cases.find(({ picture }) => picture);
      expect(first, `${analysis} has no picture`).toBeDefined();
      expect(await startCase(page, site.address, first.id)).toBe("");
    }
  });

  test("is served only under this machine's name, and only its own files", async () => {
    const statusOf = (path, host) =>
      new Promise((resolve) =>
        get(site.address, { path, headers: host && { host } }, (response) => resolve(response.resume().statusCode)),
      );
    expect([await statusOf("/"), await statusOf("/../package.json"), await statusOf("/", "example.invalid")]).toEqual([
      200, 404, 403,
    ]);
  });
});

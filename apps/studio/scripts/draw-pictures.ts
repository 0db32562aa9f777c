// Solves the named bundled cases, such as crack-growth/wilson-1969/edge-crack-shear, and keeps a small picture of each
// for the gallery. It needs a built command, and Chromium.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../../../tools/src/chromium";
import { COMMAND } from "../../../tools/src/workspace";
import { casesOf, pictureOf, STUDIO } from "./catalogue";

const browser = await launchChromium();
for (const id of process.argv.slice(2)) {
  const [analysis, ...rest] = id.split("/");
  const out = mkdtempSync(join(tmpdir(), "fissura-picture-"));
  execFileSync(process.execPath, [
    COMMAND,
    "run",
    `${join(casesOf(analysis), ...rest)}.yaml`,
    "--out",
    out,
    // Only the last fields are drawn, but a point's curve needs all its steps.
    ...(analysis === "material-point" ? [] : ["--set", "output.every=100000"]),
  ]);
  const page = await browser.newPage({ viewport: { width: 660, height: 900 }, bypassCSP: true });
  await page.goto(pathToFileURL(join(out, "report.html")).href);
  await page.waitForTimeout(1500);
  const shot = await page.locator("canvas, .plot").first().screenshot();
  const small = await page.evaluate(
    async (source) => {
      const image = await createImageBitmap(await (await fetch(source)).blob(), {
        resizeWidth: 380,
        resizeQuality: "high",
      });
      const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
      canvas.getContext("2d")?.drawImage(image, 0, 0);
      return canvas.toDataURL("image/webp", 0.8);
    },
    `data:image/png;base64,${shot.toString("base64")}`,
  );
  writeFileSync(join(STUDIO, pictureOf(id)), Buffer.from(small.split(",")[1], "base64"));
  await page.close();
  rmSync(out, { recursive: true });
}
await browser.close();

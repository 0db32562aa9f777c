// Installs, builds, then runs the named root script. It needs only Node and npm, so it is plain JavaScript.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

const root = new URL("..", import.meta.url);
/** @type {{ packageManager: string }} */
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

/**
 * Runs the pinned pnpm through npx, which also puts it on PATH for turbo.
 * @param {string[]} words
 * @returns {void}
 */
function pnpm(words) {
  const { status, error } = spawnSync("npx", ["--yes", packageManager, ...words], {
    cwd: root,
    stdio: "inherit",
    shell: process.platform === "win32",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
  });
  if (error) console.error(`Could not start npx (${error.message}). Install Node 20 or later, with npm.`);
  if (status !== 0) process.exit(status ?? 1);
}

pnpm(["install", "--frozen-lockfile", "--reporter=append-only"]);
pnpm(["--silent", "run", "build"]);
if (process.argv.length > 2) pnpm(["--silent", "run", ...process.argv.slice(2)]);

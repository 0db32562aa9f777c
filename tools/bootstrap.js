// Installs, builds, then runs the named root script. It needs only Node and npm, so it is plain JavaScript.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";

// npm runs `prepare` to build a git dependency. pnpm runs it after every install, the one below included.
const isPnpm = basename(process.env.npm_execpath ?? "").startsWith("pnpm");
if (process.env.npm_lifecycle_event === "prepare" && (isPnpm || process.env.FISSURA_BOOTSTRAP)) process.exit(0);

const root = new URL("..", import.meta.url);
/** @type {{ packageManager: string }} */
const { packageManager } = JSON.parse(readFileSync(new URL("package.json", root), "utf8"));

/** Settings of an outer `npm install` that would send this one elsewhere, or leave out the build tools. */
const OUTER_SETTINGS = /^npm_config_(global|location|omit|production|force|dry_run|save(_\w+)?)$/i;
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_SETTINGS.test(name))),
  FISSURA_BOOTSTRAP: "1",
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
};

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
    env,
  });
  if (error) console.error(`Could not start npx (${error.message}). Install Node 20 or later, with npm.`);
  if (status !== 0) process.exit(status ?? 1);
}

pnpm([
  "install",
  "--frozen-lockfile",
  "--prod=false",
  "--config.confirm-modules-purge=false",
  "--reporter=append-only",
]);
pnpm(["--silent", "run", "build"]);
if (process.argv.length > 2) pnpm(["--silent", "run", ...process.argv.slice(2)]);

import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "@fissura/errors";
import { STATUS } from "../status";
import { print } from "../terminal/print";

const USUAL_PORT = 7340;
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".webp": "image/webp",
};
/** Isolation gives the page shared memory, and so threads. */
const HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "X-Content-Type-Options": "nosniff",
  "Cache-Control": "no-cache",
};

/** Serves the files that a folder has now, and no other, to requests that name this machine. */
export function siteServer(folder: string): Server {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  const files = new Map(names.map((name) => [encodeURI(`/${name.split(sep).join("/")}`), join(folder, name)]));
  files.set("/", join(folder, "index.html"));
  return createServer(({ url = "", method, headers }, response) => {
    const file = files.get(url.split("?")[0]);
    if (!/^(localhost|127\.0\.0\.1)(:\d+)?$/.test(headers.host ?? "")) response.writeHead(403).end();
    else if (method !== "GET" && method !== "HEAD") response.writeHead(405).end();
    else if (!file || !existsSync(file)) response.writeHead(404).end();
    else
      response
        .writeHead(200, { ...HEADERS, "Content-Type": TYPES[extname(file)] ?? "text/plain" })
        .end(readFileSync(file));
  });
}

export async function studioCommand({ port: given }: { port?: string }): Promise<number> {
  const port = Number(given ?? USUAL_PORT);
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError(`--port is "${given}".`, "Give a whole number from 0 to 65535.");
  const server = siteServer(fileURLToPath(new URL("studio", import.meta.url)));
  const listen = (at: number): Promise<unknown> => once(server.listen(at, "127.0.0.1"), "listening");
  await listen(port).catch(({ code }: NodeJS.ErrnoException) => {
    if (given === undefined) return listen(0);
    throw new InputError(`Port ${port} cannot be used (${code}).`, "Give another, or --port 0 for any free one.");
  });
  print(`The studio is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\nPress Ctrl-C to stop.`);
  await once(process, "SIGINT");
  server.close();
  server.closeAllConnections();
  return STATUS.done;
}

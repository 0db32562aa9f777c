// Drives the studio as a user does, for its tests and its benchmark.
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import type { Page } from "playwright-core";
import { siteServer } from "../../apps/cli/src/commands/studio";

export async function serveSite(folder: string): Promise<{ address: string; close(): void }> {
  const server = siteServer(folder).listen(0, "127.0.0.1");
  await once(server, "listening");
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Waits for the check of the case as it now stands, and returns what it says. */
export function checked(page: Page): Promise<string> {
  return page.locator("#check[aria-busy=false]").innerText();
}

/** Opens a bundled case and runs it to its first step. Returns the fault, if there is one. */
export async function startCase(page: Page, address: string, id: string): Promise<string> {
  await page.goto(`${address}#example=${id}`);
  await page.locator("#name", { hasText: `${id.split("/")[2]}.yaml` }).waitFor();
  await page.locator("#run").click();
  await page.locator("#results:visible, #notice:visible").first().waitFor();
  const fault = (await page.locator("#notice pre").textContent()) ?? "";
  await page.goto(`${address}#new`);
  await page.locator("#name", { hasText: /^plate\.yaml$/ }).waitFor();
  return fault;
}

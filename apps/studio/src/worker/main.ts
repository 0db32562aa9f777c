import { APPS } from "@fissura/analyses";
import { useThreads } from "@fissura/linalg";
import { describeError } from "@fissura/workflow";
import { toJSONSchema } from "zod";
import type { News, Schema, Services } from "../messages";
import { check } from "./check";
import { clip } from "./clip";
import { cancel, solve } from "./solve";

const MOST_HELPERS = 3;

const services: Services = {
  check,
  clip,
  cancel,
  solve(work, tell) {
    // They start now, since a worker cannot start while its parent computes.
    const count = crossOriginIsolated ? Math.min(MOST_HELPERS, navigator.hardwareConcurrency - 1) : 0;
    const helpers = Array.from({ length: count }, () => new Worker("kernel-thread.js", { type: "module" }));
    useThreads({ helpers: count, post: (helper, message) => helpers[helper].postMessage(message) });
    return solve(work, tell);
  },
  async schemaOf(name) {
    const app = await APPS.find((entry) => entry.name === name)?.load();
    const own = (app && toJSONSchema(app.schema, { target: "draft-7", io: "input" })) as Schema | undefined;
    const analysis = { description: "The kind of analysis.", enum: APPS.map((entry) => entry.name) };
    return { properties: { fissura: { const: 1 }, ...own?.properties, analysis } };
  },
};

addEventListener(
  "message",
  async ({
    data: { id, service, values },
  }: MessageEvent<{ id: number; service: keyof Services; values: unknown[] }>) => {
    try {
      const serve = services[service] as (...all: unknown[]) => Promise<unknown>;
      postMessage({ id, result: await serve(...values, (news: News) => postMessage({ id, news })) });
    } catch (error) {
      postMessage({ id, error: describeError(error) });
    }
  },
);

import type { News, Services } from "../messages";

type Values<Name extends keyof Services> = Name extends "solve"
  ? [Parameters<Services["solve"]>[0]]
  : Parameters<Services[Name]>;

interface Waiting {
  resolve(result: never): void;
  reject(error: Error): void;
  listen?(news: News): void;
}

/** A call whose worker was ended on purpose. */
export class Abandoned extends Error {}

/** A worker that starts when it is first called, and again after it has been ended. */
export class Service {
  private worker?: Worker;
  private readonly waiting = new Map<number, Waiting>();
  private calls = 0;

  /** A fault comes as an error whose message is that of the command. */
  call<Name extends keyof Services>(
    service: Name,
    values: Values<Name>,
    listen?: (news: News) => void,
  ): ReturnType<Services[Name]> {
    this.worker ??= this.start();
    const id = ++this.calls;
    this.worker.postMessage({ id, service, values });
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject, listen })) as ReturnType<
      Services[Name]
    >;
  }

  end(error: Error = new Abandoned()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(error);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker("worker.js", { type: "module" });
    worker.addEventListener("error", () =>
      this.end(
        new Error(
          "error: The solver's worker has failed.\n  It may be out of memory: use a coarser mesh, or the fissura command.",
        ),
      ),
    );
    worker.addEventListener("message", ({ data: { id, result, error, news } }) => {
      const call = this.waiting.get(id);
      if (news) return call?.listen?.(news);
      this.waiting.delete(id);
      if (error) call?.reject(new Error(error));
      else call?.resolve(result as never);
    });
    return worker;
  }
}

const WAITING = Symbol("waiting");

/**
 * Ranks in one thread. `run(work)` gives each rank's `work(communicator)`. A rank that needs a message not yet sent gives
 * up, and starts again once the others have had their turn, so `work` must bear repeating.
 */
export function ranksOf(size) {
  let posts = [];
  let call = 0;
  const communicators = Array.from({ length: size }, (_, rank) => {
    const meet = (kind, data) => {
      posts[call] ??= { kind, from: new Map() };
      const post = posts[call++];
      if (post.kind !== kind) throw new Error(`Rank ${rank} calls ${kind} where another calls ${post.kind}.`);
      if (!post.from.has(rank)) post.from.set(rank, structuredClone(data));
      if (post.from.size < size) throw WAITING;
      return Array.from({ length: size }, (_, other) => post.from.get(other));
    };
    const reducer = (kind, combine) => (values) =>
      values.set(meet(kind, values).reduce((a, b) => a.map((value, k) => combine(value, b[k]))));
    return {
      rank,
      size,
      sum: reducer("sum", (a, b) => a + b),
      max: reducer("max", Math.max),
      broadcast: (bytes) => meet("broadcast", bytes)[0].slice(),
      gather: (message) => meet("gather", message).filter(() => rank === 0),
      scatter: (messages) => meet("scatter", messages)[0][rank],
      exchange(messages) {
        const all = meet("exchange", messages);
        return new Map([...messages.keys()].map((other) => [other, all[other].get(rank)]));
      },
    };
  });
  return (work) => {
    posts = [];
    const results = new Map();
    for (let turn = 0; results.size < size; turn++) {
      if (turn > posts.length + 1) throw new Error("The ranks wait for one another for ever.");
      for (const communicator of communicators.filter(({ rank }) => !results.has(rank))) {
        call = 0;
        try {
          results.set(communicator.rank, work(communicator));
        } catch (error) {
          if (error !== WAITING) throw error;
        }
      }
    }
    return communicators.map(({ rank }) => results.get(rank));
  };
}

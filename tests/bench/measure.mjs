/**
 * The measuring loops. Contestants take turns within one process, so that a slow spell of the
 * machine slows them all, and only ratios within a run count.
 *
 * An adapter is `{ name, parse(text) }`, and may also have:
 * - `free(tree)`, which releases a tree and is not timed;
 * - `inspect(tree)`, which gives `{ errors, hash }` to check results by;
 * - `open(text)`, which gives a session `{ edit(from, to, insert), close() }`. `edit` returns a tree.
 */

export function timed(action) {
  const start = performance.now();
  const result = action();
  return [performance.now() - start, result];
}

export const quantile = (values, q) =>
  values.toSorted((x, y) => x - y)[Math.ceil(q * values.length) - 1];

export const median = (values) => quantile(values, 0.5);

/** The median time of each adapter's `parse`, in milliseconds. */
export function measureParses(adapters, text, { warmups = 3, runs = 11 } = {}) {
  const times = adapters.map(() => []);
  for (let run = -warmups; run < runs; run++) {
    for (const [i, adapter] of adapters.entries()) {
      const [ms, tree] = timed(() => adapter.parse(text));
      adapter.free?.(tree);
      if (run >= 0) times[i].push(ms);
    }
  }
  return times.map(median);
}

/** Each adapter's times for `edits`. Its last tree must be that of a fresh parse, or it is `stale`. */
export function measureEdits(adapters, text, edits, warmups = 50) {
  const sessions = adapters.map((adapter) => adapter.open(text));
  const [times, trees] = [adapters.map(() => []), []];
  for (const [run, edit] of edits.entries()) {
    for (const [i, session] of sessions.entries()) {
      const [ms, tree] = timed(() => session.edit(...edit));
      trees[i] = tree;
      if (run >= warmups) times[i].push(ms);
    }
  }
  const apply = (old, [from, to, insert]) => old.slice(0, from) + insert + old.slice(to);
  const edited = edits.reduce(apply, text);
  return adapters.map((adapter, i) => {
    const fresh = adapter.parse(edited);
    const stale = adapter.inspect(trees[i]).hash !== adapter.inspect(fresh).hash;
    adapter.free?.(fresh);
    sessions[i].close?.();
    return { median: median(times[i]), p99: quantile(times[i], 0.99), stale };
  });
}

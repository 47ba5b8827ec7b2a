/** The lines that a transformation takes out and puts in, with a little of what stays around them. */

export interface Line {
  kind: "kept" | "removed" | "added" | "gap";
  text: string;
}

const CONTEXT = 2;

/** Transformations do not move what they keep, so one pass over both texts is enough. */
export function difference(before: string, after: string): Line[] {
  const [old, fresh] = [before.trimEnd().split("\n"), after.trimEnd().split("\n")];
  const [oldLeft, freshLeft] = [tally(old), tally(fresh)];
  const take = (left: Map<string, number>, text = "") => left.set(text, (left.get(text) ?? 0) - 1);
  const lines: Line[] = [];
  for (let [i, j] = [0, 0]; i < old.length || j < fresh.length; ) {
    const [a, b] = [old[i], fresh[j]];
    const isSurplus = b !== undefined && (freshLeft.get(b) ?? 0) > (oldLeft.get(b) ?? 0);
    const isAdded = a === undefined || (freshLeft.get(a) && isSurplus);
    const kind = a === b ? "kept" : isAdded ? "added" : "removed";
    const text = (kind === "added" ? b : a) ?? "";
    lines.push({ kind, text });
    if (kind !== "added") take(oldLeft, old[i++]);
    if (kind !== "removed") take(freshLeft, fresh[j++]);
  }
  const isNear = (at: number) =>
    lines.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(({ kind }) => kind !== "kept");
  return lines.flatMap((line, at): Line[] => {
    if (isNear(at)) return [line];
    return at === 0 || isNear(at - 1) ? [{ kind: "gap", text: "⋯" }] : [];
  });
}

function tally(lines: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
}

/**
 * Halves of surrogate pairs. JavaScript can edit between the two, but the core's text is UTF-8.
 *
 * There a lone half is stored as U+FFFD, which is one UTF-16 unit too, and this table remembers
 * what it stands for. Edits are widened to take in the halves at their ends, so two that meet
 * become their character again.
 */

/** The replacement of `from..to` by `insert`. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

export class LoneHalves {
  #halves = new Map<number, string>();
  readonly #storedUnit: (offset: number) => number | undefined;

  /** `storedUnit` gives the core's UTF-16 unit at an offset, if the text is that long. */
  constructor(text: string, storedUnit: (offset: number) => number | undefined) {
    this.#storedUnit = storedUnit;
    this.#remember(0, text);
  }

  get isEmpty(): boolean {
    return this.#halves.size === 0;
  }

  /** Edits with the same effect that split no pair. They must be in order and must not overlap. */
  widen(edits: readonly Edit[]): Edit[] {
    const joined: Edit[] = [];
    for (const { from, to, insert } of edits) {
      const last = joined.at(-1);
      if (last?.to === from) Object.assign(last, { to, insert: last.insert + insert });
      else joined.push({ from, to, insert });
    }
    return joined.map(({ from, to, insert }) => {
      const [before, after] = [this.#half(from - 1, 0xd800), this.#half(to, 0xdc00)];
      return { from: from - before.length, to: to + after.length, insert: before + insert + after };
    });
  }

  /** Takes note of widened edits that have been made. */
  record(edits: readonly Edit[]): void {
    for (const { from, to, insert } of edits.toReversed()) {
      const kept = [...this.#halves].filter(([at]) => at < from || at >= to);
      const growth = insert.length - (to - from);
      this.#halves = new Map(kept.map(([at, half]) => [at < from ? at : at + growth, half]));
      this.#remember(from, insert);
    }
  }

  /** The whole text as it was given, from the text as it is stored. */
  restore(stored: string): string {
    if (this.#halves.size === 0) return stored;
    return stored.replaceAll("\ufffd", (mark, at: number) => this.#halves.get(at) ?? mark);
  }

  #remember(offset: number, text: string): void {
    if (text.isWellFormed()) return;
    for (const { 0: half, index } of text.matchAll(/\p{Surrogate}/gu)) {
      this.#halves.set(offset + index, half);
    }
  }

  /** The unit at `offset` if it is a half of the kind that starts at `first`; else nothing. */
  #half(offset: number, first: number): string {
    if (offset < 0) return "";
    const unit = this.#halves.get(offset)?.charCodeAt(0) ?? this.#storedUnit(offset) ?? 0;
    return (unit & 0xfc00) === first ? String.fromCharCode(unit) : "";
  }
}

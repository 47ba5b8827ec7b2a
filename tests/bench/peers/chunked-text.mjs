/**
 * Text in small chunks, as an editor holds it, so that no peer pays for copying the whole string on
 * each edit. It is also a Lezer `Input`.
 */

export class ChunkedText {
  lineChunks = false;

  constructor(text, size = 1024) {
    this.chunks = [];
    for (let at = 0; at === 0 || at < text.length; at += size)
      this.chunks.push(text.slice(at, at + size));
    // Offset and row at which each chunk starts, with one more entry for the end.
    this.starts = new Int32Array(this.chunks.length + 1);
    this.rows = new Int32Array(this.chunks.length + 1);
    this.chunks.forEach((chunk, i) => {
      this.starts[i + 1] = this.starts[i] + chunk.length;
      this.rows[i + 1] = this.rows[i] + countNewlines(chunk);
    });
  }

  get length() {
    return this.starts[this.chunks.length];
  }

  /** The last chunk whose entry in `table` is at most `value`. */
  #find(table, value) {
    let low = 0;
    for (let high = this.chunks.length - 1; low < high; ) {
      const mid = (low + high + 1) >> 1;
      if (table[mid] <= value) low = mid;
      else high = mid - 1;
    }
    return low;
  }

  /** The text from `from` to the end of its chunk. */
  chunk(from) {
    const i = this.#find(this.starts, from);
    return this.chunks[i].slice(from - this.starts[i]);
  }

  read(from, to) {
    const length = Math.min(to, this.length) - from;
    let text = "";
    while (text.length < length) text += this.chunk(from + text.length);
    return text.slice(0, length);
  }

  point(offset) {
    const i = this.#find(this.starts, offset);
    const before = this.chunks[i].slice(0, offset - this.starts[i]);
    const row = this.rows[i] + countNewlines(before);
    if (row === 0) return { row, column: offset };
    const j = before.includes("\n") ? i : this.#find(this.rows, row - 1);
    const lineStart = this.starts[j] + (j === i ? before : this.chunks[j]).lastIndexOf("\n") + 1;
    return { row, column: offset - lineStart };
  }

  replace(from, to, insert) {
    const { chunks, starts, rows } = this;
    const first = this.#find(starts, from);
    const last = this.#find(starts, to);
    const shift = insert.length - (to - from);
    const rowShift = countNewlines(insert) - countNewlines(this.read(from, to));
    const merged =
      chunks[first].slice(0, from - starts[first]) + insert + chunks[last].slice(to - starts[last]);
    chunks.fill("", first, last + 1)[first] = merged;
    for (let i = last + 1; i < starts.length; i++) {
      starts[i] += shift;
      rows[i] += rowShift;
    }
    starts.fill(starts[last + 1], first + 1, last + 1);
    rows.fill(rows[last + 1], first + 1, last + 1);
  }
}

function countNewlines(text) {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

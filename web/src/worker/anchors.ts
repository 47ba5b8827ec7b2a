/** Names for places in the input that outlast edits, so that a view can tell what merely moved. */

import { type ChangeDesc, MapMode } from "@codemirror/state";

let nextName = 0;

export class Anchors {
  readonly #inherited: ReadonlyMap<number, number>;
  readonly #asked = new Map<number, number>();

  constructor(inherited: ReadonlyMap<number, number> = new Map()) {
    this.#inherited = inherited;
  }

  /** The name of the character at `offset`. */
  at(offset: number): number {
    const name = this.#asked.get(offset) ?? this.#inherited.get(offset) ?? nextName++;
    this.#asked.set(offset, name);
    return name;
  }

  /** The anchors of the edited text. Only those in use are carried over, so there are always few. */
  after(edits: readonly ChangeDesc[]): Anchors {
    let names = [...(this.#asked.size > 0 ? this.#asked : this.#inherited)];
    for (const edit of edits) {
      names = names.flatMap(([offset, name]) => {
        const moved = offset > edit.length ? null : edit.mapPos(offset, 1, MapMode.TrackAfter);
        return moved === null ? [] : [[moved, name]];
      });
    }
    return new Anchors(new Map(names));
  }
}

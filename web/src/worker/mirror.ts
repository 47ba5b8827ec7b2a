/** Keeps a document in a worker in step with the input editor, by sending it only the changes. */

import { type ChangeSet, Text } from "@codemirror/state";
import { signal } from "@preact/signals";
import type { Remote } from "comlink";
import type { Edit, ParseOptions } from "parsescope";
import type { Language } from "../state/language";
import { Anchors } from "./anchors";
import { Lane } from "./lane";
import type { Update } from "./open";
import type { Service } from "./service";
import { paused } from "./strain";

/**
 * A new worker has to be sent the whole text. Past this length, no key causes that: a busy worker
 * is left to finish, and one that has failed is started again only after a pause.
 */
const LONG_TEXT = 10_000;
/** An edit that makes a long text of one this many times shorter starts a new document. */
const FILE_GROWTH = 10;
const RETRY_MS = 1000;
/** The views of a long text are full, so between two drawings the keys get this long to themselves. */
const BREATHER_MS = 40;
/** How many keys may wait one by one for the parser that follows the cursor. */
const MOST_KEYS = 100;

/** An answer, with what it was computed from. */
export interface Answer<Views> {
  views: Views;
  language: Language;
  text: Text;
  anchors: Anchors;
}

export class Mirror<Views> {
  /** The latest answer. It stays when later work fails, and no work is done while nothing shows it. */
  readonly answer = signal<Answer<Views> | undefined>(undefined, {
    watched: () => this.lane.wake(),
    unwatched: () => this.lane.sleep(),
  });
  readonly lane: Lane;
  #setup: { language: Language; options: ParseOptions } | undefined;
  #mustOpen = true;
  /** The text that the worker holds, or will be opened with. */
  #text = Text.empty;
  #latest = Text.empty;
  /** Each of these is one reparse. */
  #edits: ChangeSet[] = [];

  constructor(ask: (service: Remote<Service>, update: Update) => Promise<Views>) {
    this.lane = new Lane(async (service, isNewWorker) => {
      if (!this.#setup) return () => {};
      const { language, options } = this.#setup;
      // The text that the last worker was lost on may be what it could not parse.
      if (isNewWorker && !this.#mustOpen) [this.#text, this.#edits] = [this.#latest, []];
      const edits = this.#edits.splice(0);
      const opens = isNewWorker || this.#mustOpen;
      const open = opens
        ? { grammar: language.grammar, options, text: this.#text.toString() }
        : undefined;
      const [before, text] = [this.#text, this.#latest];
      this.#text = text;
      this.#mustOpen = false;
      const views = await ask(service, { open, edits: edits.map(listEdits) }).catch((error) => {
        if (this.lane.willRetry && this.#text === text) {
          [this.#text, this.#edits, this.#mustOpen] = [before, [...edits, ...this.#edits], true];
        }
        throw error;
      });
      return () => {
        if (text.length > LONG_TEXT) this.lane.pause(BREATHER_MS);
        const anchors = this.answer.peek()?.anchors ?? new Anchors();
        this.answer.value = { views, language, text, anchors: anchors.after(opens ? [] : edits) };
      };
    });
    this.lane.sleep();
  }

  /** Parses the text afresh, with this grammar and these options. */
  configure(language: Language, options: ParseOptions): void {
    this.#setup = { language, options };
    this.#mustOpen = true;
    this.lane.supersede();
  }

  /** Starts over from `text` and makes `edits` one by one, once `configure` has been called. */
  reset(text: Text, edits: readonly ChangeSet[], after: Text): void {
    this.#latest = after;
    this.#setup = undefined;
    this.#text = text;
    this.#edits = [...edits];
  }

  /**
   * Changes made while the worker is busy are joined, and cost one reparse. The parser that follows
   * the cursor gets them one by one, since its tree depends on the order of the keys.
   */
  edit(changes: ChangeSet, after: Text): void {
    this.#latest = after;
    const isApart = this.#setup?.options.engine === "cursor" && this.#edits.length < MOST_KEYS;
    this.#edits.push((isApart ? undefined : this.#edits.pop()?.compose(changes)) ?? changes);
    // A file in place of a few lines has nothing to reuse, and a first parse is quicker than an edit.
    const isFile = after.length > Math.max(LONG_TEXT, FILE_GROWTH * changes.length);
    // A text that was paused or cut down before it was ever parsed may be one that cannot be.
    const isAbandoned = this.#mustOpen && (paused.peek() || 2 * after.length < this.#text.length);
    if (isFile || isAbandoned) [this.#text, this.#edits, this.#mustOpen] = [after, [], true];
    if (changes.newLength <= LONG_TEXT) {
      this.lane.supersede();
      return;
    }
    if (this.#isDown()) this.lane.pause(RETRY_MS);
    this.lane.request();
  }

  /** Asks for other views of the same document. */
  refresh(): void {
    if (!this.#isDown()) this.lane.request();
  }

  #isDown(): boolean {
    const { kind } = this.lane.health.peek();
    return kind === "failed" || kind === "stopped";
  }
}

/** The edits of a change set, each in the offsets of the text before any of them. */
export function listEdits(changes: ChangeSet): Edit[] {
  const edits: Edit[] = [];
  changes.iterChanges((from, to, _from, _to, text) => {
    edits.push({ from, to, insert: text.toString() });
  });
  return edits;
}

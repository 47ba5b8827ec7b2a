/** What both editors share: their set-up, and layers of marks that move with the text. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic as Lint, setDiagnostics } from "@codemirror/lint";
import {
  type Extension,
  StateEffect,
  StateField,
  Text,
  type TransactionSpec,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
  WidgetType,
} from "@codemirror/view";
import { computed } from "@preact/signals";
import type { Diagnostic, Span } from "parsescope";
import { StyleModule } from "style-mod";

// CodeMirror would add a <style> element, which the page's Content-Security-Policy forbids.
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets.push(sheet);
StyleModule.mount = (_root, modules) => {
  sheet.replaceSync(
    [modules]
      .flat()
      .map((module) => module.getRules())
      .join("\n"),
  );
};

export const toText = (text: string) => Text.of(text.split(/\r\n?|\n/));

/** These hear every update of either editor. */
export const updateListeners = new Set<(update: ViewUpdate) => void>();

export function baseExtensions(name: string, hint: string): Extension {
  return [
    history(),
    drawSelection(),
    lineNumbers(),
    placeholder(hint),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    EditorView.scrollHandler.of(holdPage),
    EditorView.updateListener.of((update) => {
      for (const listener of updateListeners) listener(update);
    }),
    EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" }),
  ];
}

/** An editor that a demo or the timeline scrolls must not pull the page away from the views. */
function holdPage(view: EditorView): boolean {
  const { scrollX, scrollY } = window;
  if (!view.hasFocus) queueMicrotask(() => scrollTo(scrollX, scrollY));
  return false;
}

export interface Mark {
  span: Span;
  class: string;
  /** Ghost text, for a mark of no width. The cursor stays before it. */
  text?: string;
}

/** Draws a mark of no width, such as text that was deleted, by its class and its ghost text. */
class PointMark extends WidgetType {
  readonly name: string;
  readonly text: string;

  constructor(name: string, text: string) {
    super();
    this.name = name;
    this.text = text;
  }

  override eq(other: PointMark): boolean {
    return other.name === this.name && other.text === this.text;
  }

  toDOM(): HTMLElement {
    const className = this.text ? this.name : `${this.name} mark-point`;
    return Object.assign(document.createElement("span"), { className, textContent: this.text });
  }

  /** A click on it places the cursor, as one on real text would. */
  override ignoreEvent(): boolean {
    return false;
  }
}

/** A set of marks that is replaced as a whole. Until then, edits carry it along. */
export function markLayer() {
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  /** Each dispatch makes the browser lay the editor out, so `more` goes along in the same one. */
  function show(view: EditorView, marks: readonly Mark[], ...more: TransactionSpec[]): void {
    const ranges = marks
      .filter(({ span }) => span.to <= view.state.doc.length)
      .map(({ span: { from, to }, class: name, text = "" }) =>
        from === to
          ? Decoration.widget({ widget: new PointMark(name, text), side: text ? 1 : -1 }).range(
              from,
            )
          : Decoration.mark({ class: name }).range(from, to),
      );
    view.dispatch({ effects: replace.of(Decoration.set(ranges, true)) }, ...more);
  }
  return { extension, show };
}

export function underlines(
  view: EditorView,
  errors: readonly Diagnostic[],
  warnings: readonly Diagnostic[] = [],
): TransactionSpec {
  const lint = (severity: Lint["severity"]) => (diagnostic: Diagnostic) => ({
    ...diagnostic,
    severity,
  });
  const all = [...errors.map(lint("error")), ...warnings.map(lint("warning"))];
  return setDiagnostics(view.state, all);
}

export function reveal(view: EditorView, { from, to }: Span): void {
  const within = (offset: number) => Math.min(offset, view.state.doc.length);
  view.dispatch({ selection: { anchor: within(from), head: within(to) }, scrollIntoView: true });
  view.focus();
}

/** Replaces the whole text, in one step that can be undone. */
export function replaceAll(view: EditorView, insert: string): void {
  const changes = { from: 0, to: view.state.doc.length, insert };
  view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
}

/** Calls `action` after each change of what `read` reads, but never inside an editor's update. */
export function watch<Value>(read: () => Value, action: (value: Value) => void): void {
  const value = computed(read);
  value.subscribe(() => queueMicrotask(() => action(value.peek())));
}

/** The offset of the character under the mouse. */
export function offsetUnder(view: EditorView, { clientX: x, clientY: y }: MouseEvent) {
  const near = view.posAtCoords({ x, y });
  if (near === null) return undefined;
  return [near, near - 1].find((offset) => {
    const box = offset >= 0 && offset < view.state.doc.length && view.coordsForChar(offset);
    return box && box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
  });
}

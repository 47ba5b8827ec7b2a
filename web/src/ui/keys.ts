/** Tells the keys that the page may take from those that mean something where they were pressed. */

export const isIn = (target: EventTarget | null, selector: string) =>
  target instanceof Element && target.closest(selector) !== null;

export const isInField = ({ target }: KeyboardEvent) =>
  isIn(target, ".cm-editor, select, textarea, input:not([type=checkbox], [type=range])");

export const hasModifier = ({ ctrlKey, metaKey, altKey }: KeyboardEvent) =>
  ctrlKey || metaKey || altKey;

/** Lets what keeps the user's work hear that a text is about to give way to a file or a link. */

const listeners: (() => void)[] = [];

export function onReplacing(listener: () => void): void {
  listeners.push(listener);
}

export function announceReplacing(): void {
  for (const listener of listeners) listener();
}

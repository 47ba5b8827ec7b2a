/** A modal dialog that exists only while it is open. Escape, or a click beside it, closes it. */

import { type ComponentChildren, render, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { IconButton } from "./Icon";
import "./dialog.css";

let host: HTMLElement | undefined;

/** Shows something whose root is a `Dialog`. */
export function openDialog(dialog: VNode): void {
  closeDialog();
  host ??= document.body.appendChild(document.createElement("div"));
  render(dialog, host);
}

export function closeDialog(): void {
  if (!host) return;
  // Closing it first gives the focus back to where it was.
  host.querySelector("dialog")?.close();
  render(null, host);
}

interface DialogProps {
  title: string;
  class: string;
  /** These stand beside the title. */
  controls?: ComponentChildren;
  children: ComponentChildren;
}

export function Dialog({ title, class: name, controls, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class={`dialog ${name}`}
      aria-label={title}
      onPointerDown={({ target }) => target === dialog.current && closeDialog()}
      // The browser has other ways to close it than Escape, such as a phone's Back button.
      onCancel={closeDialog}
      onKeyDown={(event) => {
        // The page's own keys are for what lies under it.
        event.stopPropagation();
        if (event.key === "Escape") closeDialog();
      }}
    >
      <div class="dialog-header">
        <h2>{title}</h2>
        {controls}
        <IconButton icon="cross" label="Close" onClick={closeDialog} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: keys scroll only what has the focus. */}
      <div class="dialog-body" tabIndex={0}>
        {children}
      </div>
    </dialog>
  );
}

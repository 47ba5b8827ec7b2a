/** The frame of a parser's trace. Its children are rows of stack, remaining input and action. */

import type { ComponentChildren, Ref } from "preact";
import { Scrolling } from "./Scrolling";

interface TraceTableProps {
  class: string;
  /** Gets the box that scrolls. */
  box: Ref<HTMLDivElement>;
  children: ComponentChildren;
}

export function TraceTable({ class: name, box, children }: TraceTableProps) {
  return (
    <Scrolling ref={box}>
      <table class={`moves ${name}`}>
        <thead>
          <tr>
            <th>Stack</th>
            <th>Input</th>
            <th>Action</th>
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </Scrolling>
  );
}

/** A section of the help: things as the page shows them, each with its meaning. */

import type { ComponentChildren } from "preact";
import { Prose } from "../ui/Prose";

export type Term = [shown: ComponentChildren, meaning: string];

export function Terms({ title, terms }: { title: string; terms: Term[] }) {
  return (
    <section class="terms">
      <h3>{title}</h3>
      <dl>
        {terms.map(([shown, meaning]) => (
          <div key={meaning}>
            <dt>{shown}</dt>
            <dd>
              <Prose text={meaning} />
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

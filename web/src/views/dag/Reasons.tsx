/** What a semantic filter has ruled out of the dag, and why. */

import type { DagNode, DagScene, Reason } from "parsescope";
import { reveal } from "../../editors/base";
import { inputEditor } from "../../editors/input";
import type { Language } from "../../state/language";
import { pointing } from "../../state/pointer";
import { shorten } from "../../ui/format";
import { Prose } from "../../ui/Prose";

const MOST_REASONS = 2;

/** The nodes that are reached only through filtered readings, and those readings. */
export function ruledOut({ nodes, roots }: DagScene): Set<number> {
  const losers = new Set(nodes.keys());
  const stack = [...roots];
  for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
    const node = nodes[index];
    if (node && !node.filtered && losers.delete(index)) stack.push(...node.kids);
  }
  return losers;
}

export function showDeclaration({ declaration }: Reason): void {
  if (declaration) reveal(inputEditor, declaration);
}

interface ReasonsProps {
  nodes: readonly DagNode[];
  /** The reasons nearest to this offset are given. */
  offset: number;
  language: Language;
}

export function Reasons({ nodes, offset, language }: ReasonsProps) {
  const distance = ({ phrase: { span } }: DagNode) =>
    Math.max(span.from - offset, offset - span.to, 0);
  const nearest = nodes
    .filter(({ filtered }) => filtered)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MOST_REASONS)
    .sort((a, b) => a.phrase.span.from - b.phrase.span.from);
  if (nearest.length === 0) return null;
  return (
    <ul class="reasons" aria-label="Filtered readings">
      {nearest.map(({ id, shape, phrase, filtered }) => {
        const reading = "rule" in shape ? language.ruleText(shape.rule) : language.nameOf(phrase);
        return (
          filtered && (
            <li key={id}>
              <s {...pointing(phrase)} title={reading}>
                <code>{shorten(reading, 22)}</code>
              </s>{" "}
              <button
                type="button"
                title="Go to the declaration"
                onClick={() => showDeclaration(filtered)}
                {...pointing({ span: filtered.declaration })}
              >
                <Prose text={filtered.message} />
              </button>
            </li>
          )
        );
      })}
    </ul>
  );
}

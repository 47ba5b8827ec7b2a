/** The completions, simplest first, and the tree of one. What is invented is dashed and in italics. */

import { useMemo } from "preact/hooks";
import { CANVAS, type Subject } from "../../export/subject";
import { Canvas, Key } from "../../ui/Canvas";
import { shorten } from "../../ui/format";
import type { Reply } from "../../worker/query";
import type { FragmentRequest, FragmentViews } from "../../worker/services/fragment";
import { shortenChains } from "../dag/chains";
import { treesOf } from "../dag/exports";
import { TreeShapes } from "../dag/Figure";
import { layOutDag } from "../dag/layout";
import { chosen, listed, PAGE } from "./state";

export function CompletionsView({ answer }: { answer: Reply<FragmentRequest, FragmentViews> }) {
  const { result, request, language } = answer;
  const tree = useMemo(() => result.tree && shortenChains(result.tree), [result]);
  const layout = useMemo(() => tree && layOutDag(tree, language, undefined), [tree]);
  const tokens = layout?.boxes.filter(({ kind }) => kind === "token") ?? [];
  return (
    <>
      <ol class="completions" aria-label="Completions, simplest first">
        {result.completions.map(({ before, after }, index) => (
          <li key={`${before} ${after}`}>
            <button
              type="button"
              aria-current={index === result.chosen}
              onClick={() => {
                chosen.value = index;
              }}
            >
              <i>{language.list(before, 40)}</i>{" "}
              {request.text.trim() && <mark>{shorten(request.text.trim(), 48)}</mark>}{" "}
              <i>{language.list(after, 40)}</i>
            </button>
          </li>
        ))}
        {result.hasMore && (
          <li class="more">
            <button
              type="button"
              class="button"
              onClick={() => {
                listed.value = request.count + PAGE;
              }}
            >
              Find more
            </button>
          </li>
        )}
      </ol>
      {tree && layout && (
        <Canvas
          label={`The tree of completion ${result.chosen + 1}`}
          size={layout}
          focus={tokens[tokens.length >> 1] ?? { x: layout.width / 2, y: 0 }}
          subject={result}
          legend={
            <>
              <Key kind="token">fragment</Key>
              <Key kind="invented">invented</Key>
              <Key kind="rule">rule</Key>
            </>
          }
        >
          <TreeShapes layout={layout} />
        </Canvas>
      )}
    </>
  );
}

export function completionExports(answer: Reply<FragmentRequest, FragmentViews>): Subject[] {
  const { tree } = answer.result;
  if (!tree) return [];
  return [{ title: "Completion", picture: CANVAS, trees: () => treesOf(tree, answer.language) }];
}

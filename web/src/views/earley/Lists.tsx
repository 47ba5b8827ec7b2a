/** Earley's lists side by side, filled as far as the timeline has got. */

import type { EarleyItem, EarleyScene, ItemList } from "parsescope";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { focus } from "../../state/input";
import type { Language } from "../../state/language";
import { isTwin, point, pointed, pointing, unpoint } from "../../state/pointer";
import { goToStep, position } from "../../state/timeline";
import { classes, formatCount, shorten } from "../../ui/format";
import { usePresence } from "../../ui/presence";
import { revealInPanel } from "../../ui/reveal";
import type { Answer } from "../../worker/mirror";
import { earleyEngine } from "../engines";
import { Arrows, pointersOf } from "./Arrows";
import { Item, STEPS } from "./Item";
import { showsStop } from "./sentence";

export function Lists({ answer }: { answer: Answer<EarleyScene> }) {
  const { views: scene, language, anchors } = answer;
  const now = earleyEngine.step.value;
  const current = position.value?.engine === "earley" ? now : undefined;
  const [held, hold] = useState<number>();
  useLayoutEffect(() => hold(undefined), [scene]);
  const inspected = held ?? current;
  const pointers = pointersOf(scene, inspected);
  const scroller = useRef<HTMLDivElement>(null);

  const lists = usePresence(
    scene.lists.map((list) => {
      const key = list.scanned ? `${anchors.at(list.scanned.span.from)}` : "start";
      return { key, list, scene, language };
    }),
  ).sort((a, b) => a.item.list.number - b.item.list.number);

  const offset = position.value?.offset ?? focus.peek();
  const nearest = scene.lists.findLast(({ scanned }) => (scanned?.span.from ?? -1) < offset);
  useLayoutEffect(() => {
    const host = scroller.current;
    const wanted = host?.querySelector(".item.current") ?? host?.querySelector(".nearest h3");
    const isLast = current === undefined && nearest === scene.lists.at(-1);
    revealInPanel(isLast ? (host?.querySelector(".earley-stop") ?? wanted) : wanted);
  }, [scene, current, nearest, lists.length]);

  return (
    <div class="earley">
      <div class="earley-scroller" ref={scroller}>
        <div
          class={classes("earley-lists", showsStop(scene) && "stopped")}
          {...itemHandlers(scene, language, hold)}
        >
          {lists.map(({ item: { key, list, ...from }, leaving }) => (
            <div
              key={key}
              class={classes(
                "earley-list",
                list === nearest && "nearest",
                list === nearest && position.value && "current",
                leaving && "leaving",
              )}
            >
              <Heading list={list} />
              <ol aria-label={`List ${list.number}`} onKeyDown={moveFocus}>
                {from.scene.items.slice(list.first, list.end).map((item, i) => {
                  const index = leaving ? -1 : list.first + i;
                  const role = pointers.find(({ to }) => to === index)?.kind;
                  return (
                    <Item
                      key={`${item.rule} ${item.dot} ${item.list - item.origin}`}
                      item={item}
                      index={index}
                      language={from.language}
                      isFirst={i === 0}
                      name={classes(
                        index > now && "unborn",
                        index === current && "current",
                        index === scene.accepting && "accepting",
                        isPointedAt(item, from.language) && "twin",
                        role && `pointer-${role}`,
                      )}
                    />
                  );
                })}
              </ol>
              {list.omitted > 0 && <p class="omitted">and {formatCount(list.omitted)} more</p>}
            </div>
          ))}
          {showsStop(scene) && <Stop scene={scene} language={language} />}
          <Arrows from={inspected} pointers={pointers} />
        </div>
      </div>
      <footer class="view-footer">
        {pointers.length > 0 ? (
          <ul class="legend pointers" aria-label="Pointers">
            {pointers.slice(0, 4).map(({ kind, to, item }) => (
              <li key={`${kind} ${to}`} class={`pointer-${kind}`}>
                <b>{kind === "cause" ? "predicted for" : `${kind}-pointer`}</b>{" "}
                <code>{shorten(language.ruleText(item.rule, item.dot), 28)}</code> in list{" "}
                {item.list}
              </li>
            ))}
          </ul>
        ) : (
          <Legend scene={scene} />
        )}
      </footer>
    </div>
  );
}

function Heading({ list: { number, scanned } }: { list: ItemList }) {
  return (
    <h3 {...(scanned && pointing(scanned))}>
      <span>List {formatCount(number)}</span> {scanned && <code>{shorten(scanned.text, 14)}</code>}
    </h3>
  );
}

/** The handlers of all items together, so that an item is redrawn only when its looks change. */
function itemHandlers(scene: EarleyScene, language: Language, hold: (index?: number) => void) {
  const rowOf = (target: EventTarget | null) =>
    target instanceof Element ? target.closest<HTMLElement>(".item") : null;
  const onItem = (action: (item: EarleyItem, index: number) => void) => (event: Event) => {
    const index = Number(rowOf(event.target)?.dataset.item);
    const item = scene.items[index];
    if (item) action(item, index);
  };
  const enter = onItem(({ rule, span }, index) => {
    point({ symbol: language.lhs(rule), span, rule });
    hold(index);
  });
  const leave = ({ target, relatedTarget }: FocusEvent | PointerEvent) => {
    if (!rowOf(target) || rowOf(target) === rowOf(relatedTarget)) return;
    unpoint();
    hold();
  };
  return {
    onClick: onItem((_, index) => goToStep(index, "earley")),
    onPointerMove: enter,
    onFocusIn: enter,
    onPointerOut: leave,
    onFocusOut: leave,
  };
}

function isPointedAt({ rule, dot, span, pruned }: EarleyItem, language: Language): boolean {
  const target = pointed.value;
  if (target?.span && (pruned || dot < language.rhs(rule).length)) return false;
  return target !== undefined && isTwin(target, { symbol: language.lhs(rule), span }, [rule]);
}

/** A list is one stop for Tab; the vertical arrows move within it. */
function moveFocus(event: KeyboardEvent): void {
  const row = event.target instanceof Element ? event.target.closest("li") : null;
  if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
  event.preventDefault();
  const next = event.key === "ArrowDown" ? row?.nextElementSibling : row?.previousElementSibling;
  next?.querySelector("button")?.focus();
}

function Stop({ scene, language }: { scene: EarleyScene; language: Language }) {
  const found = scene.lists.at(-1)?.lookahead.text;
  return (
    <div class="earley-stop">
      <h3>✕ {found ? <code>{shorten(found, 14)}</code> : "end"}</h3>
      <p>expected</p> <code>{language.list(scene.expected ?? [], 12, " or ") || "nothing"}</code>
    </div>
  );
}

function Legend({ scene: { items } }: { scene: EarleyScene }) {
  const steps = (["scanner", "predictor", "completer", "leo"] as const).filter(
    (step) => step !== "leo" || items.some((item) => item.step === step),
  );
  return (
    <ul class="legend">
      {steps.map((step) => (
        <li key={step}>
          <span class={`step step-${step}`}>{STEPS[step][0]}</span>
          {STEPS[step][1]}
        </li>
      ))}
      <li>
        <span class="origin">@</span>origin
      </li>
      {items.some(({ pruned }) => pruned) && (
        <li>
          <span class="step step-pruned">{STEPS.pruned[0]}</span>pruned, with its {"{director set}"}
        </li>
      )}
      {items.some(({ barred }) => barred) && (
        <li>
          <s>barred</s> by precedence
        </li>
      )}
      {items.some(({ pointers }) => pointers.length > 1) && (
        <li>
          <span class="ways">×2</span>ambiguous
        </li>
      )}
    </ul>
  );
}

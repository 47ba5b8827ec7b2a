/** Whether a workspace shows its views or an exercise. The exercises are loaded on demand. */

import { batch, signal } from "@preact/signals";
import type { ComponentChildren, ComponentType } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import * as v from "valibot";
import { maximised } from "../state/layout";
import { setting } from "../state/setting";
import { NotLoaded } from "../ui/OnDemand";

const EXERCISES = ["first", "follow", "ll1-table", "ll1-steps", "lr-steps"] as const;
export type Exercise = (typeof EXERCISES)[number];

export interface PracticeProps {
  /** The exercises of the open workspace, and the one of them to show. */
  offered: readonly Exercise[];
  shown: Exercise;
}

export const exercise = setting<Exercise | null>(
  "practice",
  v.nullable(v.picklist(EXERCISES)),
  null,
);

const loaded = signal<ComponentType<PracticeProps> | undefined>(undefined);

/** Shows its children, unless one of `offered` is being practised. */
export function OrPractice(props: { offered: readonly Exercise[]; children: ComponentChildren }) {
  const shown = props.offered.find((it) => it === exercise.value);
  useEffect(() => {
    if (!shown) return;
    import("./Practice").then(
      ({ Practice }) => (loaded.value = Practice),
      () => (loaded.value = NotLoaded),
    );
  }, [shown]);
  const View = loaded.value;
  if (!shown) return <>{props.children}</>;
  return View ? <View offered={props.offered} shown={shown} /> : <p class="empty">Loading…</p>;
}

/** A press takes the button away, so the one that leads back inherits the keyboard's focus. */
let wasPressed = false;

/** Begins an exercise, or with null ends it. */
export function PracticeButton({ opens }: { opens: Exercise | null }) {
  const button = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    if (wasPressed) button.current?.focus();
    wasPressed = false;
  }, []);
  const press = () =>
    batch(() => {
      wasPressed = true;
      maximised.value = undefined;
      exercise.value = opens;
    });
  return (
    <button
      ref={button}
      type="button"
      class="button"
      title={opens ? "Hide the answers, and work them out yourself" : "Show the answers again"}
      onClick={press}
    >
      {opens ? "Practise" : "Leave practice"}
    </button>
  );
}

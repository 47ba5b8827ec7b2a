/** The sets, and the rounds that find them by hand, as the timeline steps them. */

import { computed } from "@preact/signals";
import type { Gain } from "parsescope";
import { addEngine, position } from "../../state/timeline";
import { group } from "../../state/track";
import { quote } from "../../ui/format";
import { Query } from "../../worker/query";
import { isRefused } from "../../worker/refusal";
import { because } from "./reasons";

export type Phase = "nullable" | "first" | "follow";
const TITLES: Record<Phase, string> = { nullable: "nullable", first: "FIRST", follow: "FOLLOW" };

/** The timeline tells its stops apart by offset. Rounds read no input, so theirs lie past any. */
const PAST_INPUT = 2 ** 25;

/** A gain, or the last round of a phase, which gains nothing. Round 0 is the start. */
interface RoundStep {
  phase: Phase;
  round: number;
  gain?: Gain;
}

export const setsQuery = new Query(
  () => true,
  (service, grammar) => service.grammarSets(grammar),
);

const phaseOf = ({ reason: { kind } }: Gain): Phase =>
  kind === "vanishes" ? "nullable" : kind === "begins" ? "first" : "follow";

const steps = computed((): RoundStep[] => {
  const gains = setsQuery.answer.value?.result.gains;
  if (!gains) return [];
  const start: RoundStep = { phase: "nullable", round: 0 };
  if (isRefused(gains)) return [start];
  const phases = (["nullable", "first", "follow"] as const).flatMap((phase) => {
    const own = gains.filter((gain) => phaseOf(gain) === phase);
    const last = { phase, round: (own.at(-1)?.round ?? 0) + 1 };
    return [...own.map((gain) => ({ phase, round: gain.round, gain })), last];
  });
  return [start, ...phases];
});

export const roundsEngine = addEngine({
  name: "rounds",
  label: "Rounds",
  track() {
    let [stop, label] = [PAST_INPUT, ""];
    const phrases = steps.value.map(({ phase, round }) => {
      if (round === 0) return undefined;
      if (phase + round !== label) [stop, label] = [stop + 1, phase + round];
      const text = round === 1 ? `${TITLES[phase]} 1` : `${round}`;
      return { symbol: 0, span: { from: stop, to: stop }, text };
    });
    return group(phrases, false);
  },
  sentence(index) {
    const [answer, step] = [setsQuery.answer.value, steps.value[index]];
    if (!answer || !step) return "";
    const { language, result } = answer;
    if (isRefused(result.gains)) return `The rounds cannot be stepped. ${result.gains.refusal}`;
    const { phase, round, gain } = step;
    if (!position.value) {
      return "The sets are complete. Step through the rounds to see them grow, or click a member to see why it is there.";
    }
    if (round === 0) {
      return "All sets start empty. Each round goes through the rules in order, until one adds nothing.";
    }
    if (!gain) {
      const done =
        phase === "nullable"
          ? "nullable symbols are all found"
          : `${TITLES[phase]} sets are complete`;
      return `Round ${round} adds nothing, so the ${done}.`;
    }
    const { reason, tokens } = gain;
    const rule = reason.rule === 0 ? "" : `, ${quote(language.ruleText(reason.rule))}`;
    const source = language.rhs(reason.rule)[reason.next ?? reason.dot] ?? 0;
    const isPlain = reason.kind === "ends" ? reason.rule === 0 : language.isTerminal(source);
    const news = tokens.length > 0 && !isPlain ? ` New: ${quote(language.list(tokens, 8))}.` : "";
    return `Round ${round}${rule}: ${because(reason, language)}${news}`;
  },
  target(index) {
    const gain = steps.value[index]?.gain;
    return gain && { rule: gain.reason.rule };
  },
});

/** The step that the timeline stands on, and the step at which each member came. */
export const progress = computed(() => {
  if (position.value?.engine !== roundsEngine.name || steps.value.length < 2) return undefined;
  const now = roundsEngine.step.value;
  return { now, step: steps.value[now], arrivals: arrivals.value };
});

export const memberKey = (set: string, owner: number, token = 0) => `${set} ${owner} ${token}`;

const arrivals = computed(() => {
  const found = new Map<string, number>();
  steps.value.forEach(({ phase, gain }, step) => {
    if (!gain) return;
    for (const token of phase === "nullable" ? [0] : gain.tokens) {
      found.set(memberKey(phase, gain.symbol, token), step);
    }
  });
  return found;
});

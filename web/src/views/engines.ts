/** GLR and Earley, as the timeline steps them. */

import { earley, glr } from "../state/input";
import { addEngine } from "../state/timeline";
import { earleyTrack, stackTrack } from "../state/track";
import { earleySentence } from "./earley/sentence";
import { glrSentence, glrTarget } from "./stack/sentence";

export const glrEngine = addEngine({
  name: "glr",
  label: "GLR",
  track: () => glr.answer.value && stackTrack(glr.answer.value.views.stack),
  sentence(step) {
    const answer = glr.answer.value;
    if (!answer) return "";
    return glrSentence(answer.views.stack, step, answer.language, answer.views.expected);
  },
  target: (step) => glr.answer.value && glrTarget(glr.answer.value.views.stack, step),
});

export const earleyEngine = addEngine({
  name: "earley",
  label: "Earley",
  track: () => earley.answer.value && earleyTrack(earley.answer.value.views),
  sentence(step) {
    const answer = earley.answer.value;
    return answer ? earleySentence(answer.views, step, answer.language) : "";
  },
  target(step) {
    const item = earley.answer.value?.views.items[step];
    return item && { rule: item.rule, span: item.span };
  },
});

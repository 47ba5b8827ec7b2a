/** A switch for each stage of filtering that the grammar declares, to see what that stage removes. */

import { STAGES } from "parsescope";
import { filtersOff, switchFilter } from "../state/grammar";
import type { Language } from "../state/language";
import { rest } from "../state/timeline";
import { Toggle } from "../ui/controls";

const WORDS = {
  precedence: ["Precedence", "Static filters: they take actions out of the table"],
  preference: [
    "Prefer and avoid",
    "Dynamic filters: they drop readings as choice points are built",
  ],
  names: ["Names", "Semantic filters: they mark readings that misuse a declared name"],
} as const;

export function FilterSwitches({ language }: { language: Language }) {
  const declared = STAGES.filter((stage) => language.outline.filters[stage]);
  if (declared.length === 0) return null;
  return (
    <fieldset class="filters" aria-label="Filters">
      Filters
      {declared.map((stage) => (
        <Toggle
          key={stage}
          label={WORDS[stage][0]}
          hint={WORDS[stage][1]}
          checked={!filtersOff.value.includes(stage)}
          onChange={(isOn) => {
            rest();
            switchFilter(stage, isOn);
          }}
        />
      ))}
    </fieldset>
  );
}

/** Nullable, FIRST and FOLLOW by nonterminal, and director sets by rule. Every member is a button. */

import type { Member, NumberedSets } from "parsescope";
import { useLayoutEffect, useState } from "preact/hooks";
import * as v from "valibot";
import { PracticeButton } from "../../practice/mode";
import { END, type Language } from "../../state/language";
import { setting } from "../../state/setting";
import { Segments } from "../../ui/controls";
import { classes } from "../../ui/format";
import { Pager } from "../../ui/Pager";
import { useReveal } from "../../ui/reveal";
import { Scrolling } from "../../ui/Scrolling";
import { Panel } from "../Panel";
import { setExports } from "./exports";
import { MarkedRule } from "./MarkedRule";
import { claim } from "./reasons";
import { memberKey, progress, setsQuery } from "./rounds";
import { chosenMember, Why } from "./Why";

const PAGE = 30;
/** A longer set is folded, or one row would fill the panel. */
const MOST_MEMBERS = 16;
const FOLDED_MEMBERS = 6;

const showsRules = setting("directorSets", v.boolean(), false);

interface RowsProps {
  language: Language;
  sets: NumberedSets;
  rows: number[];
}

export function SetsView() {
  const answer = setsQuery.answer.value;
  const [filter, setFilter] = useState("");
  const [wanted, setFrom] = useState(0);
  const gain = progress.value?.step?.gain;
  const byRule = showsRules.value && !progress.value;
  const all = answer ? rowsOf(answer.language, byRule) : [];
  const nameOf = (row: number) =>
    answer?.language.name(byRule ? answer.language.lhs(row) : row).toLowerCase() ?? "";
  const isLong = all.length > PAGE;
  const rows = isLong ? all.filter((row) => nameOf(row).includes(filter.toLowerCase())) : all;
  const from = wanted < rows.length ? wanted : 0;
  useLayoutEffect(() => {
    const place = gain ? rows.indexOf(gain.symbol) : -1;
    if (place >= 0) setFrom(place - (place % PAGE));
  }, [gain]);
  const box = useReveal<HTMLDivElement>("tr.growing, tr:has([aria-pressed='true'])", [gain, from]);
  const Rows = byRule ? DirectorSets : SymbolSets;
  const controls = (
    <>
      <Segments
        label="Which sets"
        value={byRule}
        options={[
          { value: false, label: "FIRST and FOLLOW" },
          { value: true, label: "Director sets", disabled: progress.value !== undefined },
        ]}
        onChange={(value) => {
          showsRules.value = value;
          setFrom(0);
        }}
      />
      <PracticeButton opens="first" />
    </>
  );
  return (
    <Panel name="sets" title="Sets" lane={setsQuery.lane} exports={setExports} controls={controls}>
      {answer && (
        <div class="column">
          <Scrolling ref={box} key={from}>
            <Rows
              language={answer.language}
              sets={answer.result.sets}
              rows={rows.slice(from, from + PAGE)}
            />
          </Scrolling>
          {isLong && (
            <div class="set-finder">
              <input
                type="search"
                aria-label="Find a nonterminal"
                placeholder="Find a nonterminal"
                value={filter}
                onInput={({ currentTarget }) => {
                  setFilter(currentTarget.value);
                  setFrom(0);
                }}
              />
              <Pager what="sets" from={from} size={PAGE} count={rows.length} onChange={setFrom} />
            </div>
          )}
          <Why />
        </div>
      )}
    </Panel>
  );
}

function rowsOf(language: Language, byRule: boolean): number[] {
  return byRule ? [...language.outline.rules.keys()].slice(1) : language.nonterminals;
}

function SymbolSets({ language, sets, rows }: RowsProps) {
  const growing = progress.value?.step?.gain?.symbol;
  return (
    <table class="sets">
      <thead>
        <tr>
          <th>Symbol</th>
          <th>Nullable</th>
          <th>FIRST</th>
          <th>FOLLOW</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((owner) => {
          const [first = [], follow = []] = [sets.first[owner], sets.follow[owner]];
          const vanishes = (label: string) =>
            sets.nullable[owner] && (
              <Chip language={language} member={{ set: "nullable", owner }} label={label} />
            );
          return (
            <tr key={owner} class={classes(owner === growing && "growing")}>
              <th scope="row">
                {language
                  .name(owner)
                  .split(/(?<=[_-])/)
                  .flatMap((part, place) => [part, <wbr key={place} />])}
              </th>
              <td>{vanishes("yes")}</td>
              {follow.length === 0 ? (
                <td colSpan={2} class="remark">
                  in no sentence, so left out
                </td>
              ) : (
                <>
                  <td>
                    <Members language={language} set="first" owner={owner} tokens={first} />
                    {vanishes("ε")}
                  </td>
                  <td>
                    <Members language={language} set="follow" owner={owner} tokens={follow} />
                  </td>
                </>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

function DirectorSets({ language, sets, rows }: RowsProps) {
  // Top-down parsers lower EBNF in another way, so there an overlap says nothing of LL(1).
  const marksOverlaps = language.notation !== "ebnf";
  const rivals = (rule: number) =>
    sets.director.filter((_, it) => it !== rule && language.lhs(it) === language.lhs(rule));
  return (
    <table class="sets">
      <thead>
        <tr>
          <th>Rule</th>
          <th>
            Director set{marksOverlaps && <small> (dashed: a sibling rule has it too)</small>}
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map((rule) => (
          <tr key={rule}>
            <th scope="row">
              <MarkedRule language={language} rule={rule} />
            </th>
            <td>
              <Members
                language={language}
                set="director"
                owner={rule}
                tokens={sets.director[rule] ?? []}
                shared={marksOverlaps ? new Set(rivals(rule).flat()) : undefined}
              />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface MembersProps extends Omit<Member, "token"> {
  language: Language;
  tokens: number[];
  shared?: Set<number> | undefined;
}

function Members({ language, set, owner, tokens, shared }: MembersProps) {
  const [isOpen, setOpen] = useState(false);
  const ordered = tokens[0] === END ? [...tokens.slice(1), END] : tokens;
  const present = ordered.filter((token) => age({ set, owner, token }) >= 0);
  const isWhole = isOpen || present.length <= MOST_MEMBERS;
  const shown = present.filter(
    (token, place) => isWhole || place < FOLDED_MEMBERS || age({ set, owner, token }) === 0,
  );
  return (
    <>
      {shown.map((token) => (
        <Chip
          key={token}
          language={language}
          member={{ set, owner, token }}
          label={language.name(token)}
          isShared={shared?.has(token)}
        />
      ))}
      {shown.length < present.length && (
        <button type="button" class="link" onClick={() => setOpen(true)}>
          {present.length - shown.length} more
        </button>
      )}
    </>
  );
}

/** How many steps ago a member came; negative if it is still to come. */
function age({ set, owner, token }: Member): number {
  const at = progress.value;
  return at ? at.now - (at.arrivals.get(memberKey(set, owner, token)) ?? -1) : Infinity;
}

interface ChipProps {
  language: Language;
  member: Member;
  label: string;
  isShared?: boolean | undefined;
}

function Chip({ language, member, label, isShared }: ChipProps) {
  const { set, owner, token = 0 } = member;
  if (age(member) < 0) return null;
  const chosen = chosenMember.value;
  const isChosen = chosen?.set === set && chosen.owner === owner && chosen.token === token;
  return (
    <button
      type="button"
      class={classes("member", age(member) === 0 && "gained", isShared && "shared")}
      title={`Why ${claim(member, language).replaceAll("`", "")}`}
      aria-pressed={isChosen}
      onClick={() => {
        chosenMember.value = isChosen ? null : { set, owner, token };
      }}
    >
      {label}
    </button>
  );
}

// The table of the pairs of rooms, the most urgent first.
import { h } from "../dom.js";
import { isUndecided, limitOn, limited, ranked, urgency } from "../pairs.js";
import { pairVerdict } from "../sections/pair.js";
import { pairThing } from "../things.js";
import { link, note } from "../widgets.js";
import { counted, signed } from "../words.js";
import { listing, number, plainTable, words } from "./listing.js";

const MOST_ON_PAPER = 120;

const COLUMNS = [
  { title: "From", value: (pair) => pair.from.housed, cell: (pair) => link(pairThing(pair), pair.from.housed) },
  words("To", (pair) => pair.to.housed),
  number("Shared, m²", 1, (pair) => pair.area),
  number("R′w, dB", 1, (pair) => pair.r_w),
  number("DnT,w, dB", 1, (pair) => pair.dnt_w),
  number("C, dB", 1, (pair) => pair.c, signed),
  number("Airborne, margin", 1, (pair) => limitOn(pair, "airborne")?.margin, signed),
  number("L′nT,w, dB", 1, (pair) => pair.lnt_w),
  number("Impact, margin", 1, (pair) => limitOn(pair, "impact")?.margin, signed),
  { title: "Verdict", value: urgency, cell: (pair) => h("span", { title: pair.status_reason }, pairVerdict(pair)) },
];

const FILTERS = [
  [() => true, "All pairs"],
  [(pair) => pair.status === "fail", "Failing"],
  [(pair) => pair.status === "pass", "Passing"],
  [isUndecided, "Not checked"],
  [(pair) => pair.limits.length > 0, "With a limit"],
  [(pair) => pair.from.dwelling !== pair.to.dwelling, "Not within a dwelling"],
];

const footnote = () =>
  note("* Rests on assumed values. Margins are in dB; under 0 fails. Rooms that share 0 m² meet along an edge.");

/** Those with a limit, or all where none has one. */
export function printedPairs() {
  const shown = (limited.length ? limited : ranked).slice(0, MOST_ON_PAPER);
  const rest = ranked.length - shown.length;
  return [
    plainTable(COLUMNS, shown),
    footnote(),
    rest > 0 && note(`report.html has the ${counted(rest, "other pair")}.`),
  ];
}

export const pairsPage = () =>
  listing({
    noun: "pair",
    items: ranked,
    columns: COLUMNS,
    filters: FILTERS,
    roomsOf: (pair) => [pair.from, pair.to],
    footnote: footnote(),
  });

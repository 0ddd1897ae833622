// The answer: how many rooms and dwellings pass.
import { h } from "../dom.js";
import { dwellings, groupBy, results, roomChecks, rooms, spaces } from "../model.js";
import { isAssumed, isUndecided, limited, pairs } from "../pairs.js";
import { tally } from "../widgets.js";
import { capital, counted, figure, percent } from "../words.js";

const MOST_GAPS = 5;

/** `verbs` are for one and for several. */
function headline(verdicts, noun, verbs) {
  const [pass, fail] = ["pass", "fail"].map((verdict) => verdicts.filter((one) => one === verdict).length);
  if (!pass && !fail) return h("p.headline", `No ${noun} has a verdict`);
  const [nouns, verb] = [pass + fail === 1 ? noun : `${noun}s`, verbs[pass === 1 || pass + fail === 1 ? 0 : 1]];
  return h("p.headline", h("b", `${pass} of ${pass + fail}`), ` checked ${nouns} ${verb}`);
}

function card(title, verdicts, [noun, ...verbs], remarks) {
  const small = remarks.filter(Boolean).map((text) => h("small", text));
  return h(
    "section.card",
    h("h2", title),
    headline(verdicts, noun, verbs),
    verdicts.length > 0 && tally(verdicts),
    small,
  );
}

function reasons(list, reasonOf, what) {
  const groups = [...groupBy(list, reasonOf)].sort(([, a], [, b]) => b.length - a.length);
  return groups.map(([reason, own]) => `${counted(own.length, what[0])} ${what[1]}: ${reason}`);
}

function facadeCard() {
  const assumed = rooms.filter((room) => room.rests_on_assumptions).length;
  const rule = rooms.find((room) => room.deciding)?.facade.rule;
  const unchecked = rooms.filter((room) => room.facade_status === "not_checked");
  return card(
    "Facade sound insulation",
    rooms.map((room) => room.facade_status),
    ["room", "passes", "pass"],
    [
      rule && `${rule}.${assumed ? ` Assumed values stand behind ${counted(assumed, "verdict")}.` : ""}`,
      ...(rule ? [] : reasons(unchecked, (room) => room.facade_reason, ["room", "not checked"]).slice(0, 2)),
    ],
  );
}

/** A topic of single rooms has a card only if it fails. */
function topicCard({ title, basis, checks }) {
  const verdicts = checks.map((one) => one.verdict);
  return verdicts.includes("fail") ? [card(title, verdicts, ["limit", "is met", "are met"], [`${capital(basis)}.`])] : [];
}

function pairsCard() {
  const assumed = limited.filter((pair) => pair.status !== "not_checked" && isAssumed(pair)).length;
  const failing = rooms.filter((room) => room.pairs_status === "fail").length;
  const predicted = pairs.filter((pair) => pair.dnt_w != null).length;
  const counts = `Of ${counted(pairs.length, "pair")} of rooms that touch, ${predicted} are predicted and ${limited.length} have a limit.`;
  return card(
    "Sound between rooms",
    limited.map((pair) => pair.status),
    ["pair", "passes", "pass"],
    [
      pairs.length ? counts : "No rooms were found to touch.",
      (failing > 0 || assumed > 0) && [
        failing > 0 && `Too much sound reaches ${counted(failing, "room")}. `,
        assumed > 0 && `Assumed values stand behind ${counted(assumed, "verdict")}.`,
      ],
      ...(limited.length ? [] : reasons(pairs, (pair) => pair.status_reason, ["pair", "not checked"]).slice(0, 1)),
    ],
  );
}

/** Why a pair with a limit has no verdict, without its figures. */
function gapOf(pair) {
  const unknown = pair.limits.find((limit) => limit.value == null);
  return (unknown && pair[`${unknown.sound}_gap`]) || pair.remark;
}

function undecidedPairs() {
  const all = reasons(limited.filter(isUndecided), gapOf, ["pair", "with a limit not checked"]);
  const rest = all.length - MOST_GAPS;
  return rest > 0 ? [...all.slice(0, MOST_GAPS), `And ${counted(rest, "more reason")}, which each pair gives.`] : all;
}

/** Each limit counts once, where it comes out worst. */
function limitVerdicts() {
  const byLimit = groupBy(
    dwellings.flatMap((one) => one.requirements),
    (one) => one.code,
  );
  return [...byLimit.values()].map((held) => {
    const judged = held.filter((one) => one.margin != null);
    return (
      ["fail", "not_checked", "pass"].find((verdict) => judged.some((one) => one.verdict === verdict)) ?? "not_checked"
    );
  });
}

function energyCard() {
  const [load, rule] = [results.building.heat_load, dwellings.find((one) => one.status !== "not_checked")?.rule];
  const assumed = Math.max(0, ...dwellings.map((one) => one.thermal.assumed_share));
  const most = dwellings.length > 1 ? "Up to " : "";
  const homes = dwellings.filter((one) => one.isHome);
  const failing = homes.filter((one) => one.status === "fail").length;
  const unchecked = dwellings.flatMap((one) => (one.status === "not_checked" ? one.requirements : []));
  return card(
    "Energy limits",
    limitVerdicts(),
    ["limit", "is met", "are met"],
    [
      dwellings.length ? `${rule ? `${rule}. ` : ""}EPB-style estimates, not a declaration.` : "No room is heated.",
      homes.length > 1 &&
        failing > 0 &&
        `Limits are missed in ${failing} of ${counted(homes.length, "dwelling")}; each counts where it is worst.`,
      unchecked.find((one) => one.verdict === "not_checked" && one.code !== "u_glazing")?.reason,
      assumed >= 0.005 && `${most}${percent(assumed)} of the loss through elements rests on assumed U-values.`,
      load && `The heat load is ${figure(load.total / 1000, 1, "kW")} at ${figure(load.outdoor, 0, "°C")}.`,
    ],
  );
}

export const answerCards = () => [facadeCard(), pairsCard(), energyCard(), ...roomChecks.flatMap(topicCard)];

/** Why rooms and pairs have no verdict on sound, and why spaces were left out. */
export const omissions = () => [
  ...reasons(
    rooms.filter((room) => room.facade_status === "not_checked"),
    (room) => room.facade_reason,
    ["room", "not checked for facade sound"],
  ),
  ...undecidedPairs(),
  ...reasons(
    spaces.filter((space) => space.excluded),
    (space) => space.excluded,
    ["space", "left out"],
  ),
];

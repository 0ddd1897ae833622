// A dwelling's energy: its limits, what would mend them, and its balance.
import { balanceChart } from "../charts/balance.js";
import { h } from "../dom.js";
import { groupBy, kwh } from "../model.js";
import { elementFix, facts, folded, note, projectLines, section, sign, table, warning } from "../widgets.js";
import { capital, digitsFor, figure, signed } from "../words.js";
import { heatFacts } from "./heat.js";

const USES = {
  heating: "Heating",
  hot_water: "Hot water",
  cooling: "Cooling",
  auxiliaries: "Pumps and fans",
  photovoltaics: "Made by solar panels",
  primary: "Primary energy, weighted",
};

/** A reason that several limits share is given once. */
export function limitsTable({ requirements }) {
  const reasons = groupBy(
    requirements.filter((one) => one.reason),
    (one) => one.reason,
  );
  const shared = [...reasons.keys()].filter((reason) => reasons.get(reason).length > 2);
  const rows = requirements.map(({ name, unit, value, limit, margin, verdict, reason }) => [
    h("div.signed", sign(verdict), h("div", capital(name), unit && h("span.unit", ` ${unit}`))),
    figure(value, digitsFor(unit)),
    figure(limit, digitsFor(unit)),
    signed(margin, digitsFor(unit)),
    !shared.includes(reason) && reason,
  ]);
  return [table(["Requirement", "#Value", "#Limit", "#Margin"], rows), shared.map((reason) => note(reason))];
}

function improvement({ advice, shifts, warning: cost, lines, replaces }) {
  const moved = shifts.filter(({ before, after }) => Math.round(after - before) !== 0);
  const chips = moved.map(({ name, unit, before, after }) =>
    h("li", `${name} `, h("b", signed(after - before, 0, unit))),
  );
  return h("div.entry", h("p", advice), h("ul.chips", chips), warning(cost), projectLines(lines, replaces));
}

function grounds({ requirements }) {
  const line = (label, words) => words.length > 0 && h("small", `${label}: ${words.join(", ")}.`);
  const entries = requirements
    .filter((one) => one.assumptions.length || one.recalled.length)
    .map((one) =>
      h(
        "div.entry",
        capital(one.name),
        line("Assumed", one.assumptions),
        line("Not checked against a source", one.recalled),
      ),
    );
  return entries.length > 0 && folded("What these rest on", entries);
}

export function dwellingEnergy(dwelling) {
  const { rule, method, requirements, fixes, energy_use: use, levels } = dwelling;
  return [
    facts(...heatFacts(dwelling, "gross"), levels?.k != null && ["K-level", figure(levels.k, 1)]),
    requirements.length > 0 &&
      section(
        "Limits",
        limitsTable(dwelling),
        note(rule && `${rule}. `, `${method}, not a declaration.`),
        grounds(dwelling),
      ),
    fixes.elements.map((fix) =>
      elementFix(fix, `Fix for the ${requirements.find((one) => one.code === fix.code).name}`),
    ),
    section("Monthly balance", balanceChart(dwelling.thermal)),
    use &&
      section(
        "Energy in a year",
        table(
          ["For", "#kWh"],
          Object.entries(USES).map(([name, label]) => [label, figure(kwh(use[name]))]),
        ),
      ),
    fixes.improvements.length > 0 &&
      section(
        "What would help",
        note("Each change is tried on its own; the effects do not add up."),
        fixes.improvements.map(improvement),
      ),
  ];
}

// The monthly heat balance: losses beside gains, and the heating that makes up the rest.
import { h, s } from "../dom.js";
import { kwh, sum } from "../model.js";
import { folded, table } from "../widgets.js";
import { figure } from "../words.js";
import { axes, key } from "./axes.js";

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const LOSSES = [
  ["transmission", "Transmission"],
  ["ventilation", "Ventilation"],
];
const GAINS = [
  ["internal_gains", "Internal gains"],
  ["solar_gains", "Sun"],
];
const SERIES = [...LOSSES, ...GAINS, ["heating_need", "Heating need"]];

export function balanceChart(thermal) {
  const value = (name, month) => kwh(thermal[name][month]);
  const totals = [LOSSES, GAINS].flatMap((pile) =>
    MONTHS.map((_, month) => sum(pile.map(([name]) => value(name, month)))),
  );
  const { x, y, slot, draw, line } = axes(MONTHS, Math.min(0, ...totals), Math.max(...totals), "kWh");
  const width = 0.36 * slot;

  function column(pile, month, left) {
    let base = 0;
    return pile.map(([name, label]) => {
      const [from, to] = [y(base), y((base += value(name, month)))];
      const tip = s("title", `${label}, ${MONTHS[month]}: ${figure(value(name, month), 0, "kWh")}`);
      return s(`rect.${name}`, { x: left, width, y: Math.min(from, to), height: Math.abs(from - to) }, tip);
    });
  }

  const columns = MONTHS.map((_, month) => [column(LOSSES, month, x(month) - width), column(GAINS, month, x(month))]);
  const rows = MONTHS.map((month, index) => [month, ...SERIES.map(([name]) => figure(value(name, index)))]);
  rows.push(["Year", ...SERIES.map(([name]) => figure(kwh(sum(thermal[name]))))]);
  return h(
    "figure",
    draw("Losses, gains and heating need by month", columns, line("heating_need", thermal.heating_need.map(kwh))),
    key(SERIES),
    folded("As a table", table(["Month", ...SERIES.map(([, label]) => `#${label}, kWh`)], rows)),
  );
}

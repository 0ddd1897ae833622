// What the panel, the table and the paper all tell of a pair of rooms: its verdict, its limits and its paths.
import { h } from "../dom.js";
import { isAssumed, pathsOf } from "../pairs.js";
import { update } from "../state.js";
import { surfaceThing } from "../things.js";
import { badge, bar, sign, source, table } from "../widgets.js";
import { VERDICTS, capital, figure, percent, primed, short, signed } from "../words.js";

export function pairVerdict(pair) {
  const text = pair.status === "not_checked" && !pair.limits.length ? "No verdict" : VERDICTS[pair.status];
  return badge(pair.status, text + (pair.status !== "not_checked" && isAssumed(pair) ? "*" : ""));
}

export function pairLimits({ limits }) {
  const rows = limits.map((one) => [
    h("div.signed", sign(one.verdict), `${capital(one.sound)}, ${primed(one.quantity)}`),
    figure(one.value, 1),
    `${one.sound === "impact" ? "≤" : "≥"}\u00a0${short(one.limit)}`,
    signed(one.margin, 1),
    `${capital(one.case)}.`,
  ]);
  return rows.length > 0 && h("div.limits", table(["Requirement", "#Value, dB", "#Limit, dB", "#Margin, dB"], rows));
}

function pathName(path) {
  const [from, to] = [path.from, path.to].map((surface) => surfaceThing(surface).label);
  const [show, hide] = [() => update({ path }), () => update({ path: null })];
  const events = { onpointerenter: show, onfocus: show, onpointerleave: hide, onblur: hide };
  const makes = new Set([path.from.make?.name, path.to.make?.name].filter(Boolean));
  const title = [...makes].join(" → ") || null;
  const words = path.kind === "Dd" || from === to ? from : `${from} → ${to.toLowerCase()}`;
  const opening = path.name && `: ${path.name}`;
  return h("span.path", { tabindex: 0, title, ...events }, h("b", path.kind), " ", words, opening);
}

function place({ kind, junction }) {
  if (junction != null) return `J${junction + 1}`;
  return kind === "Dd" ? "–" : h("span", { title: "No junction was found along this edge" }, source("assumption"));
}

export function pathTable(pair, sound, most = Infinity) {
  const rows = pathsOf(pair, sound)
    .slice(0, most)
    .map((path) => [
      pathName(path),
      place(path),
      figure(path.kij, 1),
      figure(path.value, 1),
      [path.share < 0.005 ? "<\u00a01\u00a0%" : percent(path.share), bar(path.share)],
    ]);
  const titles = ["Path", "At", "#Kij, dB", sound === "impact" ? "#Ln,ij,w, dB" : "#Rij,w, dB", "#Share"];
  return rows.length > 0 && h(`div.paths.${sound}`, table(titles, rows));
}

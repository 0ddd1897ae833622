// One pair of rooms: its verdict, limits and fix, every path with its share, its junctions and its spectra.
import { spectrumChart } from "../charts/spectrum.js";
import { h } from "../dom.js";
import { SOUNDS, isAssumed, pairBetween, pathsOf } from "../pairs.js";
import { pairLimits, pairVerdict, pathTable } from "../sections/pair.js";
import { select } from "../state.js";
import { pairThing, roomThing, surfaceThing } from "../things.js";
import { basis, facts, fixBox, link, note, section, table } from "../widgets.js";
import { capital, figure, primed, signed } from "../words.js";

const JUNCTIONS = {
  t: "T",
  thickness_change: "Change of thickness",
  flexible: "Flexible joint",
  parted: "Parted by a cavity",
};
const junctionName = (kind) => JUNCTIONS[kind] ?? capital(kind.replaceAll("_", " "));

function airborne(pair) {
  const terms = pair.c != null && `C ${signed(pair.c, 1)}, Ctr ${signed(pair.ctr, 1)}`;
  return [
    pair.dnt_w != null &&
      facts(["DnT,w", figure(pair.dnt_w, 1, "dB"), terms], pair.r_w != null && ["R′w", figure(pair.r_w, 1, "dB")]),
    pair.airborne_gap && h("p.gap", pair.airborne_gap),
    pathTable(pair, "airborne"),
    pair.dnt && spectrumChart(pair.dnt, "DnT", "DnT,w"),
  ];
}

function impact(pair) {
  if (pair.lnt_w == null && !pair.impact_gap) return note("No impact path is predicted to this room.");
  return [
    pair.lnt_w != null && facts(["L′nT,w", figure(pair.lnt_w, 1, "dB")], ["L′n,w", figure(pair.ln_w, 1, "dB")]),
    pair.impact_gap && h("p.gap", pair.impact_gap),
    pathTable(pair, "impact"),
    pair.lnt && spectrumChart(pair.lnt, "L′nT", "L′nT,w"),
  ];
}

function junctions(pair) {
  const paths = SOUNDS.flatMap((sound) => pathsOf(pair, sound));
  const rows = pair.junctions.map(({ kind, length }, index) => {
    const flanks = paths
      .filter((path) => path.junction === index)
      .flatMap(({ kind, from, to }) => [kind[0] === "F" && from, kind[1] === "f" && to]);
    const names = new Set(flanks.filter(Boolean).map((surface) => surface.make?.name || capital(surface.kind)));
    return [`J${index + 1}`, junctionName(kind), [...names].join("; ") || "–", figure(length, 2)];
  });
  return rows.length
    ? h("div.junctions", table(["No.", "Kind", "Flanked by", "#Length, m"], rows))
    : note("None was found.");
}

function soundSwitch(pair, shown) {
  const button = (sound) =>
    h(
      "button.plain",
      { "aria-pressed": sound === shown, onclick: () => select(pairThing(pair, sound)) },
      capital(sound),
    );
  const isChoice = SOUNDS.every((sound) => pair[`${sound}_paths`].length);
  return (
    isChoice &&
    h("div.switch", { role: "group", "aria-label": "Paths in 3D" }, h("span", "Paths in 3D"), SOUNDS.map(button))
  );
}

function whereabouts(pair) {
  const parting = pair.to.surfaces.filter((surface) => surface.neighbour === pair.source);
  const back = pairBetween(pair.receiver, pair.source);
  const line = (surface) =>
    h("div", link(surfaceThing(surface), surface.make?.name || undefined), ` ${figure(surface.inner_area, 1, "m²")}`);
  return facts(
    ["From", link(roomThing(pair.from), pair.from.housed)],
    ["To", link(roomThing(pair.to), pair.to.housed)],
    ["Between them", parting.length ? parting.map(line) : "They meet only along an edge"],
    back && ["The other way", [pairVerdict(back), " ", link(pairThing(back), "Show it")]],
    pair.basis && ["Rests on", h("small", basis(pair.basis))],
  );
}

export function pairPanel({ pair, sound }) {
  const hasPaths = SOUNDS.some((one) => pair[`${one}_paths`].length);
  return [
    h("p.verdict", pairVerdict(pair), " ", primed(pair.remark)),
    pairLimits(pair),
    pair.status !== "not_checked" && isAssumed(pair) && note("* Rests on assumed values."),
    fixBox(pair.fix),
    whereabouts(pair),
    soundSwitch(pair, sound),
    section("Airborne sound", airborne(pair)),
    section("Impact sound", impact(pair)),
    hasPaths &&
      note(
        "D and d are the separating element, F and f a flanking one; the capital is in the source room. Point at a path to see it alone.",
      ),
    section("Junctions", junctions(pair)),
  ];
}

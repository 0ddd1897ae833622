// A room's facade: the verdict, the fix, and each plane with its parts, their spectra and the requirement's working.
import { sitePlan } from "../charts/plan.js";
import { spectrumChart } from "../charts/spectrum.js";
import { h } from "../dom.js";
import { groupBy, sum } from "../model.js";
import { surfaceThing } from "../things.js";
import { badge, bar, basis, facts, fixBox, folded, link, note, section, sign, source, table } from "../widgets.js";
import { capital, figure, percent, short, signed } from "../words.js";

const isVent = (part) => "dne_atr" in part;
const ratingOf = (part) => (isVent(part) ? part.dne_atr : part.r_atr);

export function partSpectrum(part) {
  if (!part.spectrum) return note("Only a single number is known, so there is no spectrum.");
  return spectrumChart(part.spectrum, ...(isVent(part) ? ["Dn,e", "Dn,e,w"] : ["R", "Rw"]));
}

/** Parts of one name and rating share a row. */
function partRow(room, alike) {
  const [part] = alike;
  const total = (key) => sum(alike.map((one) => one[key]));
  const surface = room.surfaces.find((one) => one.part === part);
  const name = alike.length > 1 ? `${alike.length} × ${part.name}` : part.name;
  return [
    surface ? link(surfaceThing(surface), name) : capital(name),
    isVent(part) ? `${short(total("count"))}\u00a0×` : figure(total("area"), 1, "m²"),
    figure(ratingOf(part), 1),
    [percent(total("share")), bar(total("share"))],
    [basis(part.basis), part.buffer > 0 && ` A closed space in front adds ${figure(part.buffer, 1, "dB")}.`],
  ];
}

/** Parts of one make share a chart. */
function spectra({ parts }) {
  const known = new Map(parts.filter((part) => part.spectrum).map((part) => [part.spectrum.values.join(), part]));
  const single = new Set(parts.filter((part) => !part.spectrum).map((part) => part.name));
  return [
    [...known.values()].map((part) =>
      h("div.charted", h("h4", `Spectrum of ${part.name} `, source(part.basis.source)), partSpectrum(part)),
    ),
    single.size > 0 && note(`Only a single number is known, so there is no spectrum, for: ${[...single].join(", ")}.`),
  ];
}

export function viewTable(views) {
  const rows = views.map((view) => [view.source, figure(view.distance, 1), figure(view.angle)]);
  return table(["Source", "#Distance, m", "#View angle, °"], rows);
}

function working(room, plane) {
  const steps = plane.steps.map(({ label, value, unit }) => [capital(label), value == null ? "" : short(value, unit)]);
  return [
    steps.length > 0 && [h("h4", "How the requirement comes about"), table(["Step", "#Value"], steps)],
    plane.views.length > 0 && [
      h("h4", "View angles"),
      sitePlan({ room, views: plane.views, width: 380, height: 280 }),
      viewTable(plane.views),
    ],
  ];
}

function planeFacts(plane) {
  const needs = (required) => required != null && `, needs ${short(required, "dB")}`;
  return facts(
    ["D_Atr", [figure(plane.d_atr, 1, "dB"), plane.margin != null && needs(plane.required)]],
    plane.d_a != null && ["D_A, to the gallery", [figure(plane.d_a, 1, "dB"), needs(plane.required_a)]],
    ["R′w + Ctr", `${figure(plane.r_atr, 1, "dB")} over ${figure(plane.area, 1, "m²")}`],
    plane.shape_term !== 0 && ["Shape term", signed(plane.shape_term, 1, "dB")],
    plane.level_day != null && [
      "Outside",
      `${short(plane.level_day, "dB(A)")} by day, ${short(plane.level_night)} by night`,
    ],
    ["Of the room's sound", percent(plane.share)],
  );
}

export function partsTable(room, plane) {
  const rating = plane.parts.some(isVent) ? "#Rating, dB" : "#R_Atr, dB";
  const groups = groupBy(plane.parts, (part) => [part.name, ratingOf(part), part.buffer, part.basis.note].join());
  const loudness = (alike) => sum(alike.map((part) => part.share));
  const rows = [...groups.values()].sort((a, b) => loudness(b) - loudness(a)).map((alike) => partRow(room, alike));
  return h("div.parts", table(["Part", "#Size", rating, "#Share"], rows));
}

function planeDetails(room, plane, index) {
  const aside = plane.margin == null ? `${percent(plane.share)} of the sound` : signed(plane.margin, 1, "dB");
  const title = [sign(plane.verdict), h("b", capital(plane.name)), h("span.aside", aside)];
  const legend = plane.parts.some(isVent) && note("Ratings are R_Atr, and Dne,Atr for vents and shutter boxes.");
  const reason = plane.reason && plane.reason !== room.facade_reason && note(plane.reason);
  const body = [reason, planeFacts(plane), partsTable(room, plane), legend, spectra(plane), working(room, plane)];
  const details = folded(title, body);
  return Object.assign(details, { open: index === 0, className: "plane" });
}

/** The plane that matters most comes first. */
export const rankedPlanes = ({ planes }) =>
  planes.toSorted((a, b) => (a.margin ?? 1e3) - (b.margin ?? 1e3) || b.share - a.share);

export function roomFacade(room) {
  const { facade, deciding } = room;
  const tile = (name, value) => h("div", h("b", value), h("small", name));
  return [
    h("p.verdict", badge(room.facade_status), " ", room.facade_reason),
    deciding && [
      h(
        "div.tiles",
        tile(deciding.quantity, figure(deciding.d_atr, 1, "dB")),
        tile("Needs", short(deciding.required, "dB")),
        tile("Margin", signed(deciding.margin, 1, "dB")),
      ),
      note(
        `${facade.rule}. `,
        room.rests_on_assumptions && "It rests on assumed values. ",
        "Predictions are good to about 2 or 3 dB.",
      ),
    ],
    facade && [
      fixBox(facade.fix),
      section(
        "Facade planes",
        rankedPlanes(facade).map((plane, index) => planeDetails(room, plane, index)),
      ),
    ],
  ];
}

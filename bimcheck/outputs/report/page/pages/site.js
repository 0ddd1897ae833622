// The site: the sources of noise in plan, and what a chosen facade sees of them.
import { sitePlan } from "../charts/plan.js";
import { fill, h } from "../dom.js";
import { results, rooms } from "../model.js";
import { viewTable } from "../sections/facade.js";
import { choice, note, source, table } from "../widgets.js";
import { capital, compassPoint } from "../words.js";

const features = results.site?.features ?? [];
const outlooks = rooms
  .toSorted((a, b) => (a.deciding?.margin ?? 1e3) - (b.deciding?.margin ?? 1e3))
  .flatMap((room) =>
    (room.facade?.planes ?? []).filter((plane) => plane.views.length).map((plane) => ({ room, plane })),
  );

function featureTable() {
  if (!features.length) return note("The project file gives no source of noise, barrier or neighbour.");
  const side = ({ kind, azimuth }) =>
    kind === "street" &&
    (azimuth == null ? ". Every facade is taken to face it." : `. It lies to the ${compassPoint(azimuth)}.`);
  const rows = features.map((one) => [
    one.name,
    capital(one.kind.replace("_", "-")),
    [capital(one.description), side(one)],
    source(one.assumed ? "assumption" : "project"),
  ]);
  const schematic =
    features.some((one) => one.kind === "street") &&
    note(
      "A street has a class and at most a direction: its distance is not to scale, and the rule uses no view angles.",
    );
  return [table(["Name", "Kind", "Description", "From"], rows), schematic];
}

function drawing(outlook, size) {
  if (!outlook) return sitePlan(size);
  const { room, plane } = outlook;
  return [
    sitePlan({ room, views: plane.views, ...size }),
    h("h3", "View angles"),
    h("p", `From the ${plane.name} of ${room.label}.`),
    viewTable(plane.views),
  ];
}

export const site = () => [drawing(outlooks[0], { width: 560, height: 340 }), h("h3", "Surroundings"), featureTable()];

export function sitePage() {
  const shown = h("div", drawing(outlooks[0]));
  const options = outlooks.map((one) => [one, `${one.room.label}, ${one.plane.name}`]);
  const chooser =
    options.length > 0 &&
    h("div.toolbar", h("div.wide", choice("View angles of", options, (one) => fill(shown, drawing(one))).element));
  return h("div.page", h("div.sheet.narrow", h("h1", "Site"), chooser, shown, h("h3", "Surroundings"), featureTable()));
}

// The properties of the whole building.
import { results, rooms, spaces } from "../model.js";
import { findingList } from "../sections/findings.js";
import { facts, section } from "../widgets.js";
import { figure } from "../words.js";
import { groupPanel } from "./group.js";

export function buildingPanel({ building }, view) {
  const { outer_volume, envelope_area, heat_load } = building;
  const totals = facts(
    ["Rooms", rooms.length],
    ["Outer volume", figure(outer_volume, 0, "m³")],
    ["Envelope", figure(envelope_area, 0, "m²")],
    heat_load && [
      "Heat load",
      figure(heat_load.total / 1000, 1, "kW"),
      `at ${figure(heat_load.outdoor, 0, "°C")}, EN 12831`,
    ],
  );
  return [
    totals,
    view === "model" ? section("Model findings", findingList(results.findings)) : groupPanel(spaces, view),
  ];
}

// The properties of a room, a void, or a space that was left out.
import { h } from "../dom.js";
import { findingsOn, surfacesInOrder } from "../model.js";
import { roomPairs } from "../sections/between.js";
import { roomChanges } from "../sections/changes.js";
import { roomFacade } from "../sections/facade.js";
import { findingList } from "../sections/findings.js";
import { roomEnergy } from "../sections/heat.js";
import { surfaceThing } from "../things.js";
import { basis, facts, link, note, section, table } from "../widgets.js";
import { capital, figure } from "../words.js";
import { beyond } from "./surface.js";

const SHELLS = {
  boundaries: "Its space boundaries",
  body: "Its body",
  elements: "The elements round it",
  gbxml: "Its gbXML surfaces",
  walls: "The walls round it: the model has no space here",
};

function roomModel(room) {
  const findings = findingsOn([room.id, ...room.surfaces.map((surface) => surface.element)]);
  const rows = surfacesInOrder(room).map((one) => [
    link(surfaceThing(one)),
    beyond(one),
    figure(one.inner_area, 1),
    figure(one.outer_area, 1),
  ]);
  return [
    facts(
      ["Use", room.use && capital(room.use), basis(room.use_basis)],
      ["Floor area", figure(room.floor_area, 1, "m²")],
      ["Inner volume", figure(room.inner_volume, 1, "m³")],
      ["Outer volume", figure(room.outer_volume, 1, "m³")],
      ["Shape from", SHELLS[room.shell]],
      ["Id", h("code", room.id)],
    ),
    section("Surfaces", table(["Surface", "Beyond", "#Inner, m²", "#Outer, m²"], rows)),
    findings.length > 0 && section("Model findings", findingList(findings)),
  ];
}

export function roomPanel({ room }, view) {
  if (room.excluded) return [note(`Left out: ${room.excluded}`), roomChanges(room)];
  const panels = { acoustics: roomFacade, between: roomPairs, energy: roomEnergy, model: roomModel };
  return [roomChanges(room), panels[view](room)];
}

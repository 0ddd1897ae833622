// Several rooms together: a storey, a dwelling or the building.
import { h } from "../dom.js";
import { QUANTITY, findingsOn, perArea } from "../model.js";
import { groupPairs } from "../sections/between.js";
import { findingList } from "../sections/findings.js";
import { limitsTable } from "../sections/limits.js";
import { dwellingThing, roomThing } from "../things.js";
import { firstRows, link, note, section, sign, tally } from "../widgets.js";
import { figure, signed } from "../words.js";

const named = (verdict, thing, text) => h("div.signed", sign(verdict), link(thing, text));

function acoustics(spaces) {
  const rooms = spaces.filter((space) => !space.excluded && !space.void);
  const insulation = (room) => (room.deciding ?? room.facade).d_atr;
  const urgency = (room) => room.deciding?.margin ?? 1000 + insulation(room);
  const exposed = rooms.filter((room) => room.facade).sort((a, b) => urgency(a) - urgency(b));
  const row = (room) => [
    named(room.facade_status, roomThing(room), room.label),
    figure(insulation(room), 1),
    signed(room.deciding?.margin, 1),
  ];
  const rows = firstRows(["Room", `#${QUANTITY}, dB`, "#Margin, dB"], exposed, "room", row);
  return section("Facade sound insulation", tally(rooms.map((room) => room.facade_status)), rows);
}

function energy(spaces) {
  const dwellings = [...new Set(spaces.map((space) => space.sector).filter(Boolean))];
  if (!dwellings.length) return note("No room here is heated.");
  const row = (one) => [
    named(one.status, dwellingThing(one)),
    figure(perArea(one.yearly_kwh, one.floor_area)),
    one.status === "not_checked" ? "–" : one.requirements.filter((limit) => limit.verdict === "fail").length,
  ];
  const rows = firstRows(["Dwelling", "#Heating, kWh/m²", "#Limits missed"], dwellings, "dwelling", row);
  const [only, ...others] = dwellings;
  const overview = others.length ? tally(dwellings.map((one) => one.status)) : null;
  const limits = !others.length && only.requirements.length > 0 && section("Its limits", limitsTable(only));
  return [section("Energy, by dwelling", overview, rows), limits, note("EPB-style estimates, not a declaration.")];
}

function model(spaces) {
  const ids = spaces.flatMap((space) => [space.id, ...space.surfaces.map((surface) => surface.element)]);
  return section("Model findings", findingList(findingsOn(ids)));
}

export const groupPanel = (spaces, view) => ({ acoustics, between: groupPairs, energy, model })[view](spaces);

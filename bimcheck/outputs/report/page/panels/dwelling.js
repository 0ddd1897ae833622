// The properties of a dwelling, or of other rooms taken as one energy sector.
import { dwellingEnergy } from "../sections/limits.js";
import { basis, facts } from "../widgets.js";
import { figure } from "../words.js";
import { groupPanel } from "./group.js";

export function dwellingPanel({ dwelling }, view) {
  if (view === "energy") return dwellingEnergy(dwelling);
  const sizes = facts(
    ["Rooms", dwelling.rooms.length, basis(dwelling.basis)],
    ["Gross floor area", figure(dwelling.floor_area, 1, "m²")],
    ["Protected volume", figure(dwelling.volume, 0, "m³")],
    ["Loss area", figure(dwelling.loss_area, 0, "m²")],
  );
  return [sizes, groupPanel(dwelling.rooms, view)];
}

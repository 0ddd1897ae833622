// The properties of one surface of a room.
import { h } from "../dom.js";
import { findingsOn, isLevel, missedLimit, nameOf, spaceById } from "../model.js";
import { surfacePairs } from "../sections/between.js";
import { partSpectrum } from "../sections/facade.js";
import { findingList } from "../sections/findings.js";
import { layers } from "../sections/layers.js";
import { roomThing } from "../things.js";
import { badge, basis, facts, link, section } from "../widgets.js";
import { BEYOND, capital, figure, percent } from "../words.js";

export function beyond(surface) {
  const neighbour = spaceById.get(surface.neighbour);
  return neighbour ? link(roomThing(neighbour)) : BEYOND[surface.beyond];
}

function heat(surface) {
  const missed = missedLimit(surface);
  const figures = facts(
    ["U-value", figure(surface.u_value, 2, "W/m²K"), basis(surface.u_basis)],
    missed && ["Limit", badge("fail", `at most ${figure(missed.limit, 2, missed.unit)}`), capital(missed.name)],
    surface.make?.g_value != null && ["g-value", figure(surface.make.g_value, 2), basis(surface.make.g_basis)],
    surface.heat_loss != null && ["Heat loss", figure(surface.heat_loss, 2, "W/K")],
  );
  return surface.u_value != null && section("Heat", figures);
}

function sound({ plane, part }) {
  if (!part) return null;
  const figures = facts(
    ["R_Atr", figure(part.r_atr, 1, "dB"), basis(part.basis)],
    ["Lets in", percent(part.share), `of the sound through the ${plane.name}`],
  );
  return section("Sound", figures, partSpectrum(part));
}

export function surfacePanel({ surface }, view) {
  const findings = findingsOn([surface.element]);
  return [
    facts(
      [
        "Element",
        surface.element ? nameOf(surface.element) : "None in the model",
        surface.element && h("code", surface.element),
      ],
      ["Beyond", beyond(surface)],
      ["Area", `${figure(surface.inner_area, 2, "m²")} inner, ${figure(surface.outer_area, 2, "m²")} outer`],
      !isLevel(surface) && ["Faces", `${figure(surface.azimuth)}° from north, tilt ${figure(surface.tilt)}°`],
    ),
    view === "between" && surfacePairs(surface),
    view === "acoustics" ? [sound(surface), heat(surface)] : [heat(surface), sound(surface)],
    surface.make?.layers.length > 0 && section("Layers, from the room outwards", layers(surface.make)),
    findings.length > 0 && section("Model findings", findingList(findings)),
  ];
}

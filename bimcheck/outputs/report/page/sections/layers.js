// The layers of a construction, to scale and as a table.
import { h } from "../dom.js";
import { source, table } from "../widgets.js";
import { figure } from "../words.js";

const INSULATING = 0.06; // W/mK

function styleOf({ conductivity }) {
  return conductivity == null ? "air" : conductivity < INSULATING ? "insulation" : "solid";
}

export function layers({ layers: list }) {
  const strip = list.map((layer, index) =>
    h(`span.${styleOf(layer)}`, { style: { flexGrow: 1000 * layer.thickness } }, index + 1),
  );
  const sourced = (value, digits, from) => [figure(value, digits), h("small", source(from))];
  const rows = list.map((layer, index) => [
    `${index + 1}. ${layer.material}`,
    figure(1000 * layer.thickness),
    sourced(layer.conductivity, 3, layer.conductivity_source),
    sourced(layer.density, 0, layer.density_source),
  ]);
  return [
    h("div.strip", { "aria-hidden": true }, strip),
    table(["Material", "#Thick, mm", "#λ, W/mK", "#Density, kg/m³"], rows),
  ];
}

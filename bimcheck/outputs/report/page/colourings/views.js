// The colourings that each 3D view offers.
import { findingsOn, missedLimit, perArea, spaces } from "../model.js";
import { BEYOND, SOURCES } from "../words.js";
import { between } from "./between.js";
import { BLUE, VERMILION, categories, margins, none, ofSurfaces, values, verdicts } from "./scales.js";

function leastMargin(dwelling) {
  const judged = dwelling?.requirements.filter(
    (one) => one.margin != null && one.limit && one.verdict !== "not_checked",
  );
  const margin = (one) => (one.verdict === "pass" ? Math.max(0, one.margin) : Math.min(-1e-6, one.margin));
  return judged?.length ? Math.min(...judged.map((one) => (100 * margin(one)) / one.limit)) : null;
}

function named(labels, colours, hatched) {
  const classes = Object.entries(colours).map(([key, colour]) => [
    key,
    { label: labels[key], colour, hatched: key === hatched },
  ]);
  return Object.fromEntries(classes);
}

const acoustics = [
  verdicts("Facade verdict, by room", (room) => room.facade_status),
  margins("Margin by room (dB)", 3, (room) => room.deciding?.margin),
  values(
    "Facade insulation by room (dB)",
    [30, 34, 38, 42],
    "No facade",
    (room) => (room.deciding ?? room.facade)?.d_atr,
  ),
  ...[
    verdicts("Verdict by facade plane", (_, surface) => surface?.plane?.verdict),
    margins(
      "Margin by facade plane (dB)",
      3,
      (room, surface) => surface?.plane && (surface.plane.margin ?? room.facade.margin),
    ),
    values("R_Atr of each part (dB)", [28, 34, 40, 48], "Not in a facade", (_, surface) => surface?.part?.r_atr),
  ].map(ofSurfaces),
];

const energy = [
  verdicts("Energy verdict, by dwelling", (room) => room.sector?.status),
  margins("Least margin by dwelling (% of the limit)", 20, (room) => leastMargin(room.sector)),
  values("Heating need (kWh/m² a year)", [30, 60, 100, 200], "Not heated", (room) =>
    perArea(room.yearly_kwh, room.floor_area),
  ),
  values("Heat load (W/m²)", [25, 50, 75, 125], "Not heated", (room) =>
    perArea(room.heat_load?.total, room.floor_area),
  ),
  values("Overheating (Kh)", [1000, 3500, 6500, 13000], "No figure", (room) => room.summer?.overheating),
  ...[
    categories(
      "Elements over their U-value limit",
      { over: { label: "Over the limit", colour: VERMILION, hatched: true } },
      none("Within it, or not checked"),
      (_, surface) => surface && missedLimit(surface) && "over",
    ),
    values("U-value (W/m²K)", [0.2, 0.4, 1, 2], "No U-value", (_, surface) => surface?.u_value),
    values("Heat loss by surface (W/K)", [1, 2, 5, 10], "No loss counted", (_, surface) => surface?.heat_loss || null),
  ].map(ofSurfaces),
];

const model = [
  categories(
    "What lies beyond each face",
    named(BEYOND, { outside: "#7fc1ea", ground: "#8a6238", adjoining: "#cc79a7", space: "#f1e3a6", solid: "#50565e" }),
    none("Unknown"),
    (_, surface) => surface?.beyond,
  ),
  categories(
    "Model findings",
    named(
      { error: "Error", warning: "Warning", note: "Note" },
      { error: "#b8400f", warning: "#f0c04a", note: BLUE },
      "error",
    ),
    none("No finding"),
    (room, surface) => findingsOn([room.id, surface?.element])[0]?.severity,
  ),
  categories(
    "Source of the U-value",
    named(SOURCES, { project: "#4a4a94", model: BLUE, library: "#a9d98a", assumption: "#f0c04a" }, "assumption"),
    none("No U-value"),
    (_, surface) => surface?.u_basis?.source,
  ),
].map(ofSurfaces);

export const COLOURINGS = { acoustics, between, energy, model };

function tells({ classes, classOf }) {
  return spaces.some((room) => room.surfaces.some((surface) => classOf(room, surface) !== classes.at(-1)));
}

/** A view's colourings, less those that would leave this building all grey. The first is the default. */
export function telling(view) {
  const found = COLOURINGS[view].filter(tells);
  return found.length ? found : COLOURINGS[view];
}

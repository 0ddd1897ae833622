// The colourings of the sound between rooms.
import { pairsAcross, pairsInto } from "../pairs.js";
import { GREY, categories, margins, ofSurfaces, values, verdicts } from "./scales.js";

export const ARROWS = { direct: "#1b2530", flanking: "#7a2a9e", junction: "#00866b" };

const across = (surface) => surface && pairsAcross(surface)[0];

function least(pairs, figure) {
  const known = pairs.map(figure).filter((value) => value != null);
  return known.length ? Math.min(...known) : null;
}

/** These surfaces lie inside the building, so all that has no colour is drawn as a ghost. */
const bared = (colouring) => ({ ...ofSurfaces(colouring), bared: true });

export const between = [
  verdicts("Verdict between rooms, by receiving room", (room) => room.pairs_status),
  margins("Least margin by receiving room (dB)", 3, (room) => least(pairsInto(room), (pair) => pair.margin)),
  bared(verdicts("Verdict by separating surface", (_, surface) => across(surface)?.status)),
  bared(
    margins(
      "Least margin by separating surface (dB)",
      3,
      (_, surface) => surface && least(pairsAcross(surface), (pair) => pair.margin),
    ),
  ),
  bared(
    values(
      "Least DnT,w by separating surface (dB)",
      [35, 45, 54, 62],
      "No figure",
      (_, surface) => surface && least(pairsAcross(surface), (pair) => pair.dnt_w),
    ),
  ),
];

/** `parts(room, surface)` tells the surfaces between the two rooms. */
export function pairColouring(pair, sound, parts) {
  const classes = {
    source: { label: "Source room", colour: "#f0b400" },
    receiver: { label: "Receiving room", colour: "#2a9be0" },
    ...(pair.area > 0 && { parting: { label: "Between them", colour: "#d5d8dc" } }),
  };
  const role = (room, surface) => {
    if (room !== pair.from && room !== pair.to) return undefined;
    return parts(room, surface) ? "parting" : room === pair.from ? "source" : "receiver";
  };
  const strokes = [
    { label: "Junction", colour: ARROWS.junction, stroke: true },
    ...(sound
      ? [
          { label: "Direct path", colour: ARROWS.direct, stroke: true },
          { label: "Flanking path", colour: ARROWS.flanking, stroke: true },
        ]
      : []),
  ];
  const name = sound ? `Paths of ${sound} sound: the thicker, the larger its share` : "No path is predicted";
  const { classOf } = categories(name, classes, { colour: GREY }, role);
  return ofSurfaces({ name, classOf, classes: [...Object.values(classes), ...strokes] });
}

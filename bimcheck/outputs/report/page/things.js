// Whatever can be selected. Things know each other, but not the panels that tell of them. A thing has:
//   type                 "building", "storey" and so on; its record stands under that name, as in `thing.room`
//   key, kind, label     its identity, and its words
//   spaces               the rooms that stay solid in 3D; none for all
//   marks(room, surface) optional: which of their faces do
//   lines                optional: segments [[x, y, z], [x, y, z]] drawn on top, in the coordinates of `Building`
//   arrows(path)         optional, with `lines`: { kind, from, to, via, share }, from a surface through a line to
//                        another; all of them, or that of one path. Such a thing is framed, and opens in its own view
//   colouring            optional: its own, in place of the chosen one
//   brief, detail        optional: its name in the tree, and a figure beside it
//   view                 optional: the view that tells most of it
//   parent()             its place in the tree; without a parent it has none
//   children(view)       optional: what stands under it
//   verdict(view)        optional: its sign in the tree
// A view is "acoustics" (facades), "between" (rooms), "energy" or "model".
import { pairColouring } from "./colourings/between.js";
import { content } from "./content.js";
import { dwellings, isLevel, missedLimit, results, spaceById, spaces, storeys, surfacesInOrder } from "./model.js";
import { SOUNDS, limitOn, pairsAcross, pairsInto, pathsOf } from "./pairs.js";
import { capital, compassPoint, figure } from "./words.js";

const VERDICT_OF = {
  acoustics: (room) => room.facade_status,
  between: (room) => room.pairs_status,
  energy: (room) => (room.missed.length ? "fail" : room.sector?.status),
};

function groupVerdict(rooms, view) {
  if (!VERDICT_OF[view]) return undefined;
  const own = rooms.map(VERDICT_OF[view]);
  return ["fail", "pass"].find((verdict) => own.includes(verdict)) ?? "not_checked";
}

/** What is selected when nothing else is. */
export const buildingThing = () => ({
  type: "building",
  building: results.building,
  key: "building",
  kind: "Building",
  label: results.building.name,
  children: () => storeys.toReversed().map(storeyThing),
  verdict: (view) => groupVerdict(spaces, view),
});

/** It holds its dwellings, then the rooms that belong to none. */
const storeyThing = (storey) => ({
  type: "storey",
  storey,
  key: `storey ${storey.index}`,
  kind: "Storey",
  label: storey.name,
  spaces: storey.spaces,
  parent: buildingThing,
  children() {
    const sectors = new Set(storey.spaces.map((space) => space.sector).filter(Boolean));
    const others = storey.spaces.filter((space) => !space.sector);
    return [...[...sectors].map((dwelling) => dwellingThing(dwelling, storey)), ...others.map(roomThing)];
  },
  verdict: (view) => groupVerdict(storey.spaces, view),
});

/** A dwelling, or other rooms taken as one energy sector. It stands under each storey that it reaches. */
export function dwellingThing(dwelling, storey = dwelling.rooms[0].level) {
  const here = () => storey.spaces.filter((space) => space.sector === dwelling);
  return {
    type: "dwelling",
    dwelling,
    key: `dwelling ${dwelling.index} ${storey.index}`,
    kind: dwelling.isHome ? "Dwelling" : "Energy sector",
    view: "energy",
    label: dwelling.name,
    spaces: dwelling.rooms,
    parent: () => storeyThing(storey),
    children: () => here().map(roomThing),
    verdict: (view) => groupVerdict(here(), view),
  };
}

/** A room, a void, or a space that was left out. */
export function roomThing(room) {
  function children(view) {
    const pairs = view === "between" ? pairsInto(room) : [];
    return [...pairs.map((pair) => pairThing(pair)), ...surfacesInOrder(room).map(surfaceThing)];
  }
  return {
    type: "room",
    room,
    key: `room ${room.index}`,
    kind: room.void ? "Void" : "Room",
    label: room.title,
    spaces: [room],
    parent: () => (room.sector ? dwellingThing(room.sector, room.level) : storeyThing(room.level)),
    children: room.surfaces.length ? children : undefined,
    verdict: (view) => groupVerdict([room], view),
  };
}

function surfaceLabel(surface) {
  const isRoof = surface.kind === "ceiling" && surface.beyond === "outside";
  const kind = isRoof ? "Roof" : surface.kind === "virtual" ? "Opening" : capital(surface.kind);
  return isLevel(surface) ? kind : `${kind}, ${compassPoint(surface.azimuth)}`;
}

export const surfaceThing = (surface) => ({
  type: "surface",
  surface,
  key: `surface ${surface.room.index} ${surface.index}`,
  kind: "Surface",
  label: surfaceLabel(surface),
  detail: figure(surface.inner_area || surface.outer_area, 1, "m²"),
  spaces: [surface.room],
  marks: (_, other) => other === surface,
  parent: () => roomThing(surface.room),
  verdict(view) {
    if (view === "acoustics") return surface.plane?.verdict;
    if (view === "between") return pairsAcross(surface)[0]?.status;
    return view === "energy" && missedLimit(surface) ? "fail" : undefined;
  },
});

/** The sound with the least margin, of those that have paths. */
function decidingSound(pair) {
  const margin = (sound) => limitOn(pair, sound)?.margin ?? 1e3;
  return SOUNDS.filter((sound) => pair[`${sound}_paths`].length).sort((a, b) => margin(a) - margin(b))[0];
}

/** It stands under the receiving room. The paths of `sound` are drawn. */
export function pairThing(pair, sound = decidingSound(pair)) {
  const local = (point) => point.map((value, axis) => value - content.origin[axis]);
  const lines = pair.junctions.map(({ start, end }) => [local(start), local(end)]);
  const parts = (room, surface) => surface?.neighbour === (room === pair.from ? pair.receiver : pair.source);
  return {
    type: "pair",
    pair,
    sound,
    key: `pair ${pair.index}`,
    kind: "Pair",
    view: "between",
    label: pair.label,
    brief: `From ${pair.from.dwelling === pair.to.dwelling ? pair.from.title : pair.from.housed}`,
    spaces: [pair.from, pair.to],
    marks: parts,
    lines,
    arrows: (one) =>
      (one ? [one] : sound ? pathsOf(pair, sound) : []).map((path) => ({ ...path, via: lines[path.junction] })),
    colouring: pairColouring(pair, sound, parts),
    parent: () => roomThing(pair.to),
    verdict: () => pair.status,
  };
}

/** A model finding, shown on the rooms and elements that it names. */
export function findingThing(finding) {
  const ids = new Set(finding.ids);
  const named = (space) => ids.has(space.id) || space.surfaces.some((surface) => ids.has(surface.element));
  let found;
  return {
    type: "finding",
    finding,
    key: `finding ${results.findings.indexOf(finding)}`,
    kind: capital(finding.severity),
    label: capital(
      finding.code
        .replaceAll("-", " ")
        .replace(/\bu value/, "U-value")
        .replace(/\bg value/, "g-value"),
    ),
    get spaces() {
      return (found ??= spaces.filter(named));
    },
    marks: (room, surface) => ids.has(room.id) || ids.has(surface?.element),
  };
}

/** What a failure or a change is about: the dwelling called `subject`, else the first of these rooms, else null. */
export function ownerThing(subject, ids) {
  const room = spaceById.get(ids[0]);
  const dwelling = room?.label !== subject && dwellings.find((one) => one.name === subject);
  return dwelling ? dwellingThing(dwelling) : room ? roomThing(room) : null;
}

/** From the building down. */
export function ancestors(thing) {
  const parent = thing.parent?.();
  return parent ? [...ancestors(parent), parent] : [];
}

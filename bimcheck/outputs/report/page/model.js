// The results, linked up: rooms know their dwelling, and surfaces their room and facade plane.
import { content } from "./content.js";

export const { results, failures, difference, room_checks: roomChecks } = content;
export const spaces = results.spaces.map((space, index) => ({ ...space, ...content.rooms[index], index }));
export const spaceById = new Map(spaces.map((space) => [space.id, space]));
export const rooms = spaces.filter((space) => !space.excluded && !space.void);
/** What the facade rule in force calls a room's insulation. */
export const QUANTITY = spaces.find((room) => room.deciding)?.deciding.quantity ?? "D_Atr";
export const byName = new Intl.Collator("en", { numeric: true }).compare;

export const dwellings = results.dwellings.map((dwelling, index) => ({
  ...dwelling,
  ...content.dwellings[index],
  index,
  rooms: dwelling.spaces.map((id) => spaceById.get(id)),
  isHome: dwelling.spaces.some((id) => spaceById.get(id).dwelling != null), // not shared halls, or an office
}));

export const storeys = content.storeys.map((name, index) => ({
  index,
  name: name || "No storey",
  spaces: spaces.filter((space) => space.storey === name).sort((a, b) => byName(a.title, b.title)),
}));

const elementNames = new Map(content.elements);

/** What people call the room or element with this id. */
export const nameOf = (id) => spaceById.get(id)?.label ?? elementNames.get(id) ?? id;

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const perArea = (value, area) => (value == null || !area ? null : value / area);
export const kwh = (megajoules) => megajoules / content.mj_per_kwh;

const mentions = results.findings.flatMap((finding) => finding.ids.map((id) => ({ id, finding })));
const mentionsById = groupBy(mentions, ({ id }) => id);

/** The findings on any of these rooms or elements, the gravest first. */
export function findingsOn(ids) {
  const found = new Set(ids.flatMap((id) => mentionsById.get(id) ?? []).map(({ finding }) => finding));
  return found.size > 1 ? results.findings.filter((finding) => found.has(finding)) : [...found];
}

const KINDS = ["window", "door", "wall", "floor", "ceiling", "virtual"];

/** By kind, and the largest first. */
export const surfacesInOrder = ({ surfaces }) =>
  surfaces.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || b.inner_area - a.inner_area);

export const isLevel = ({ tilt }) => tilt < 1 || tilt > 179;

/** The U-value limit that a surface misses, if any. */
export function missedLimit({ room, element }) {
  return room.missed.find((limit) => limit.elements.includes(element));
}

function alignment(a, b) {
  const [tiltA, tiltB, turn] = [a.tilt, b.tilt, a.azimuth - b.azimuth].map((degrees) => (degrees * Math.PI) / 180);
  return Math.cos(tiltA) * Math.cos(tiltB) + Math.sin(tiltA) * Math.sin(tiltB) * Math.cos(turn);
}

function isPartOf(part, { element, kind, beyond }) {
  const exposed = beyond === "outside" ? !part.buffer : beyond === "space" && part.buffer > 0;
  return exposed && part.element === element && (element != null || part.kind === kind);
}

/** Of the planes that list the surface's element, the one that faces most its way. */
function planeOf(surface, facade) {
  const listing = facade?.planes.filter((plane) => plane.parts.some((part) => isPartOf(part, surface))) ?? [];
  return listing.sort((a, b) => alignment(b, surface) - alignment(a, surface))[0];
}

for (const space of spaces) space.missed = [];
for (const storey of storeys) for (const space of storey.spaces) space.level = storey;
for (const dwelling of dwellings) {
  for (const room of dwelling.rooms) room.sector = dwelling;
  for (const limit of dwelling.requirements) for (const id of limit.spaces) spaceById.get(id)?.missed.push(limit);
}
for (const room of spaces) {
  room.surfaces.forEach((surface, index) => {
    const plane = planeOf(surface, room.facade);
    const part = plane?.parts.find((one) => isPartOf(one, surface));
    Object.assign(surface, { room, index, plane, part, make: results.constructions[surface.construction] });
  });
}

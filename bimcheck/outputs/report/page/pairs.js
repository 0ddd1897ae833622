// The pairs of rooms, linked up: they know their rooms, and rooms their pairs.
import { content } from "./content.js";
import { groupBy, results, spaceById } from "./model.js";

export const SOUNDS = ["airborne", "impact"];

export const pairs = results.pairs.map((pair, index) => {
  const [label, margin] = content.pairs[index];
  return { ...pair, index, label, margin, from: spaceById.get(pair.source), to: spaceById.get(pair.receiver) };
});

/** It has a limit, but no verdict. */
export const isUndecided = (pair) => pair.status === "not_checked" && pair.limits.length > 0;
export const isAssumed = (pair) => pair.basis?.source === "assumption";

/** What fails, what is undecided, what passes, then what has no limit. */
export const urgency = (pair) => (isUndecided(pair) ? 1 : { fail: 0, pass: 2, not_checked: 3 }[pair.status]);

export const ranked = pairs.toSorted(
  (a, b) => urgency(a) - urgency(b) || (a.margin ?? a.dnt_w ?? 1e3) - (b.margin ?? b.dnt_w ?? 1e3),
);
export const limited = ranked.filter((pair) => pair.limits.length);

const [inward, outward] = [groupBy(ranked, (pair) => pair.to), groupBy(ranked, (pair) => pair.from)];

export const pairsInto = (room) => inward.get(room) ?? [];
export const pairsOutOf = (room) => outward.get(room) ?? [];
export const pairBetween = (source, receiver) =>
  pairsInto(spaceById.get(receiver)).find((pair) => pair.source === source);

/** Both ways through a surface, the more urgent first. */
export function pairsAcross({ room, neighbour }) {
  const both = neighbour ? [pairBetween(neighbour, room.id), pairBetween(room.id, neighbour)].filter(Boolean) : [];
  return both.sort((a, b) => urgency(a) - urgency(b) || a.margin - b.margin);
}

export const limitOn = (pair, sound) => pair.limits.find((limit) => limit.sound === sound);

/** The paths of one sound, which arrive as rows, with their surfaces. */
export const pathsOf = (pair, sound) =>
  pair[`${sound}_paths`].map(([kind, from, to, junction, kij, value, share, name]) => ({
    kind,
    from: pair.from.surfaces[from],
    to: pair.to.surfaces[to],
    junction,
    kij,
    value,
    share,
    name,
  }));

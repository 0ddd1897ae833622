// Lists of pairs: those of a room, of a surface, and of several rooms together.
import { h } from "../dom.js";
import { limited, pairsAcross, pairsInto, pairsOutOf, ranked } from "../pairs.js";
import { pairThing } from "../things.js";
import { badge, firstRows, link, note, section, sign, table, tally } from "../widgets.js";
import { figure, primed, signed } from "../words.js";
import { comfortOf, partyWalls } from "./comfort.js";
import { checksOfRooms } from "./room_checks.js";

const FIGURES = ["#DnT,w, dB", "#L′nT,w, dB", "#Margin, dB"];

const row = (pair, name = pair.label) => [
  h("div.signed", sign(pair.status), link(pairThing(pair), name)),
  figure(pair.dnt_w, 1),
  figure(pair.lnt_w, 1),
  signed(pair.margin, 1),
];

function oneWay(title, heading, pairs, other) {
  const rows = pairs.map((pair) => row(pair, other(pair).housed));
  return rows.length > 0 && section(title, table([heading, ...FIGURES], rows));
}

export const roomPairs = (room) => [
  h("p.verdict", badge(room.pairs_status), " ", primed(room.pairs_reason)),
  oneWay("Sound that comes in", "From", pairsInto(room), (pair) => pair.from),
  oneWay("Sound that goes out", "To", pairsOutOf(room), (pair) => pair.to),
  ...checksOfRooms([room]),
];

export function surfacePairs(surface) {
  const rows = pairsAcross(surface).map((pair) => row(pair));
  return rows.length > 0 && section("Sound between the rooms", table(["Pair", ...FIGURES], rows));
}

export function groupPairs(spaces) {
  const within = new Set(spaces);
  const [own, held] = [ranked, limited].map((list) => list.filter((pair) => within.has(pair.to)));
  const homes = new Set(spaces.map((space) => space.dwelling));
  return [
    section(
      "Sound from other rooms",
      held.length
        ? tally(held.map((pair) => pair.status))
        : note(own.length ? "No pair here has a limit." : "No rooms were found to touch."),
      firstRows(["Pair", ...FIGURES], own, "pair", (pair) => row(pair)),
    ),
    ...checksOfRooms(spaces),
    partyWalls(homes),
    comfortOf(homes),
  ];
}

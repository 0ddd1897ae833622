// The report on paper, whichever page is open. It is built when it is first printed.
import { balanceChart } from "../charts/balance.js";
import { telling } from "../colourings/views.js";
import { h } from "../dom.js";
import { dwellings, failures, perArea, spaceById } from "../model.js";
import { pairs } from "../pairs.js";
import { picture } from "../scene/picture.js";
import { partsTable, rankedPlanes } from "../sections/facade.js";
import { alikeFailures, worstPair } from "../sections/failures.js";
import { limitsTable } from "../sections/limits.js";
import { pairLimits, pathTable } from "../sections/pair.js";
import { pairThing } from "../things.js";
import { basis, fixBox, note, sign } from "../widgets.js";
import { capital, counted, figure } from "../words.js";
import { grounds } from "./basis.js";
import { printedPairs } from "./pairs.js";
import { allRooms } from "./rooms.js";
import { site } from "./site.js";
import { summary } from "./summary.js";

const [FEW, MOST, MOST_PAIRS, MOST_PATHS] = [3, 24, 8, 5];

const chapter = (title, ...body) => h("section", h("h2", title), body);

function firstOf(items, noun, build, most = MOST) {
  const rest = items.length - most;
  return [
    h("div.columns", items.slice(0, most).map(build)),
    rest > 0 && note(`report.html has the ${counted(rest, `other ${noun}`)}.`),
  ];
}

function failingRoom({ spaces: [id], figures }) {
  const room = spaceById.get(id);
  const [plane] = rankedPlanes(room.facade);
  return h(
    "article",
    h("h4", sign("fail"), room.label),
    h("p", `${capital(room.deciding.name)}: ${figures}`),
    plane.name !== room.deciding.name && note(`Most sound comes through the ${plane.name}:`),
    partsTable(room, plane),
    fixBox(room.facade.fix),
  );
}

/** The worst pair across one construction, beside its picture. */
function failingPair([failure]) {
  const [pair, sound] = worstPair(failure);
  const thing = pairThing(pair, sound);
  const words = h(
    "div",
    h("h4", sign("fail"), pair.label),
    h("p", `${failure.subject}. ${failure.title}.`),
    pairLimits(pair),
    note(`The strongest ${sound} paths:`),
    pathTable(pair, sound, MOST_PATHS),
  );
  return h("article.pair", words, h("div", picture(thing.colouring, thing), note(basis(pair.basis))), fixBox(pair.fix));
}

/** Where dwellings are few, each has its monthly balance beside it. */
function dwelling(one) {
  const specific = figure(perArea(one.yearly_kwh, one.floor_area), 0, "kWh/m²");
  const need = h("p", `Heating need ${specific} a year, on ${figure(one.floor_area, 0, "m²")} gross.`);
  return [
    h("article", h("h4", sign(one.status), one.name), need, one.requirements.length > 0 && limitsTable(one)),
    dwellings.length <= FEW && h("article", h("h4", "Monthly balance"), balanceChart(one.thermal)),
  ];
}

/** The first two that tell something, of the colourings whose names start so. */
function pictures(view, ...names) {
  const offered = telling(view);
  const chosen = names.flatMap((name) => offered.filter((one) => one.name.startsWith(name)));
  return h(
    "div.columns",
    chosen.slice(0, 2).map((one) => picture(one)),
  );
}

export function printed() {
  const loud = failures.filter((one) => one.topic === "facade");
  const failingFirst = dwellings.toSorted((a, b) => (b.status === "fail") - (a.status === "fail"));
  return [
    summary(6),
    chapter(
      "Facade sound insulation",
      pictures("acoustics", "Margin by room", "R_Atr", "Facade insulation"),
      firstOf(loud, "failing room", failingRoom),
    ),
    pairs.length > 0 &&
      chapter(
        "Sound between rooms",
        pictures("between", "Least margin", "Least DnT,w"),
        firstOf(alikeFailures("pairs"), "failure", failingPair, MOST_PAIRS),
      ),
    dwellings.length > 0 &&
      chapter(
        "Energy (EPB-style estimates)",
        pictures("energy", "Heating need", "U-value"),
        firstOf(failingFirst, "dwelling", dwelling),
      ),
    h("section.together", h("h2", "Rooms"), h("div.listing", allRooms())),
    pairs.length > 0 && chapter("Pairs", h("div.listing", printedPairs())),
    h("section.together", h("h2", "Site"), site()),
    grounds(Infinity),
  ];
}

// Double party walls against the robust concepts, and the CMHC's rating. Each shows only if there is any.
import { h } from "../dom.js";
import { groupBy, results } from "../model.js";
import { pairBetween } from "../pairs.js";
import { pairThing } from "../things.js";
import { basis, facts, firstFew, firstRows, link, note, section, sign, table } from "../widgets.js";
import { capital, counted, figure, listed, primed, short } from "../words.js";

const ORDER = ["fail", "not_checked", "pass"];
const OUTCOMES = {
  pass: (concept) => `Meets concept ${concept}`,
  not_checked: (concept) => `Meets concept ${concept} as far as the model shows`,
  fail: (concept) => `Misses concept ${concept}`,
};
const ITEMS = {
  wall_stc: "Wall under STC 55",
  floor_stc: "Floor under STC 55",
  floor_iic: "Floor under IIC 55",
  hard_floor: "Hard floor above",
};

const failingFirst = (items, key = "verdict") =>
  items.toSorted((a, b) => ORDER.indexOf(a[key]) - ORDER.indexOf(b[key]));
const signedLine = (verdict, ...text) => h("div.signed", sign(verdict), h("div", text));

function partyWall(alike) {
  const [{ status, concept, conditions, guarantees, basis: masses }] = alike;
  const sides = alike.map(({ dwellings }) => [...dwellings, "adjoining building"].slice(0, 2).join(" | "));
  const isOpen = (one) => one.confirmable && one.verdict === "not_checked";
  const points = conditions.filter(isOpen).map((one) => h("li", h("code", one.subject), " ", one.text));
  return h(
    "div.entry.wall",
    h("h4", signedLine(status, OUTCOMES[status](concept))),
    h("small", listed(sides)),
    failingFirst(conditions.filter((one) => !isOpen(one))).map((one) => signedLine(one.verdict, one.text)),
    points.length > 0 && [
      h("p", h("b", "To confirm"), ", and then to list in ", h("code", "concepts.confirmed")),
      h("ul.plain", points),
    ],
    guarantees.length > 0 && h("p", h("b", status === "pass" ? "Guarantees" : "Would give")),
    guarantees.map((one) => h("p", `${capital(one.direction)}ly ${primed(one.text)}`)),
    h("small", basis(masses)),
  );
}

/** Of the dwellings with these names. Walls of which the same is said are told once. */
export function partyWalls(names) {
  const walls = failingFirst(
    results.party_walls.filter((wall) => wall.dwellings.some((name) => names.has(name))),
    "status",
  );
  const said = ({ concept, conditions, guarantees }) =>
    JSON.stringify([concept, conditions.map((one) => [one.verdict, one.text]), guarantees]);
  const entries = firstFew([...groupBy(walls, said).values()], 2, partyWall);
  return (
    walls.length > 0 &&
    section("Double party walls", note("Held against the robust concepts; they fail no room."), entries)
  );
}

function estimateRow([quantity, own]) {
  const rated = own.filter((one) => one.value != null).sort((a, b) => a.value - a.target - (b.value - b.target));
  const [worst] = rated;
  const pair = worst && pairBetween(worst.source, worst.receiver);
  const unrated = own.length - rated.length;
  return [
    quantity,
    worst ? `${rated.filter((one) => one.value >= one.target).length} of ${rated.length}` : "–",
    figure(worst?.value),
    figure((worst ?? own[0]).target),
    [
      pair && h("div", link(pairThing(pair))),
      worst && [basis(worst.basis), ". "],
      unrated > 0 && `No prediction for ${counted(unrated, "pair")}.`,
    ],
  ];
}

function itemTable(title, items) {
  const rows = items.map((one) => [
    ITEMS[one.name] ?? capital(one.name.replaceAll("_", " ")),
    short(one.points),
    basis(one.basis),
  ]);
  return rows.length > 0 && table([title, "#Points"], rows);
}

function builtScore({ built_score: score, built_items: items }) {
  if (score == null) return null;
  const measured = items.filter((one) => one.points != null).length;
  return `${short(score)}, ${score >= 0 ? "adequate" : "not adequate"} on ${measured} of ${counted(items.length, "item")}`;
}

function scores(rated) {
  if (rated.length > 1) {
    const isBuilt = rated.some((one) => one.built_score != null);
    const row = (one) => [one.dwelling, short(one.plan_score), isBuilt && (builtScore(one) ?? "–")];
    const titles = ["Dwelling", "#Score from plans", ...(isBuilt ? ["As built"] : [])];
    return firstRows(
      titles,
      rated.toSorted((a, b) => a.plan_score - b.plan_score),
      "dwelling",
      row,
    );
  }
  const [only] = rated;
  return [
    facts(["Score from plans", short(only.plan_score)], ["As built", builtScore(only)]),
    itemTable("From plans", only.plan_items),
    itemTable("As built", only.built_items),
  ];
}

/** Of the dwellings with these names; a lone one shows what its scores are made of. */
export function comfortOf(names) {
  const rated = results.comfort.filter((one) => names.has(one.dwelling));
  if (!rated.length) return null;
  const estimates = [
    ...groupBy(
      rated.flatMap((one) => one.estimates),
      (one) => one.quantity,
    ),
  ];
  return section(
    "Acoustic comfort after the CMHC",
    note("A rating, not a regulation. A score from plans is 0 at best, and only ranks similar dwellings."),
    h(
      "div.comfort",
      estimates.length > 0 && table(["Estimate", "#Pairs on target", "#Worst", "#Target"], estimates.map(estimateRow)),
      scores(rated),
    ),
  );
}

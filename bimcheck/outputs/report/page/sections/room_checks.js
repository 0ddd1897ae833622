// The checks of single rooms: a table for each topic that has any.
import { h } from "../dom.js";
import { roomChecks, spaceById } from "../model.js";
import { roomThing } from "../things.js";
import { firstRows, link, note, section, sign } from "../widgets.js";
import { capital, figure } from "../words.js";

/** With all its decimals. */
const exact = (value) => figure(value, String(value).split(".")[1]?.length ?? 0);

function row({ spaces: [space], name, value, limit, verdict, why }) {
  const room = spaceById.get(space);
  const named = h("div.signed", sign(verdict), h("div", link(roomThing(room), room.housed, "between")));
  return [named, name, exact(value), exact(limit), capital(why)];
}

/** The unit and the sense of the limits go in the headings where all checks share them. */
function topicTable(checks) {
  const shared = (key) => new Set(checks.map((one) => one[key])).size === 1 && checks[0][key];
  const unit = shared("unit") ? `, ${shared("unit")}` : "";
  const limit = { at_least: "At least", at_most: "At most" }[shared("comparison")] ?? "Limit";
  const rows = unit ? checks : checks.map((one) => ({ ...one, name: `${one.name} ${one.unit}` }));
  return firstRows(["Room", "Quantity", `#Value${unit}`, `#${limit}${unit}`], rows, "check", row);
}

export function checksOfRooms(spaces) {
  const ids = new Set(spaces.map((space) => space.id));
  return roomChecks.flatMap(({ topic, title, basis, checks }) => {
    const own = checks.filter((one) => ids.has(one.spaces[0]));
    return own.length ? [section(title, h(`div.${topic}`, topicTable(own)), note(`${capital(basis)}.`))] : [];
  });
}

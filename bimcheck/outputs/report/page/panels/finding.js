// A model finding in full, with all that it names.
import { h } from "../dom.js";
import { nameOf, spaceById } from "../model.js";
import { roomThing } from "../things.js";
import { firstFew, link, section } from "../widgets.js";

function subject(id) {
  const room = spaceById.get(id);
  return h("p.subject", room ? link(roomThing(room), room.label) : nameOf(id), " ", h("code", id));
}

export const findingPanel = ({ finding }) => [
  h("p", finding.message),
  section("What to do", h("p", finding.remedy)),
  section("Where", firstFew(finding.ids, 20, subject)),
];

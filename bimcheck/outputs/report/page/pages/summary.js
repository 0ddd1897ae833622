// The opening page: the answer, what changed, the worst failures with their fixes, and the weightiest assumptions.
import { telling } from "../colourings/views.js";
import { content } from "../content.js";
import { h } from "../dom.js";
import { dwellings, failures, results, rooms, spaces, storeys } from "../model.js";
import { picture } from "../scene/picture.js";
import { answerCards, omissions } from "../sections/answer.js";
import { changes } from "../sections/changes.js";
import { comfortOf, partyWalls } from "../sections/comfort.js";
import { checksOfRooms } from "../sections/room_checks.js";
import { failureLists } from "../sections/failures.js";
import { update } from "../state.js";
import { note } from "../widgets.js";
import { counted, figure } from "../words.js";

const goTo = (text, changed) => h("button.link.screen", { onclick: () => update(changed) }, text);

/** Of the facades, and between rooms if that has a verdict. */
function stills() {
  const views = ["acoustics", rooms.some((room) => room.pairs_status !== "not_checked") && "between"].filter(Boolean);
  const made = views.map((view) => {
    const still = picture(telling(view)[0]);
    still?.append(goTo("Open in 3D", { page: view, view }));
    return still;
  });
  return made[0] && h("div.stills", made);
}

function modelAlert() {
  const count = (severity) => results.findings.filter((one) => one.severity === severity).length;
  const found = ["error", "warning"].filter(count).map((severity) => counted(count(severity), severity));
  const text = `The model gave ${found.join(" and ")}, which may bear on these results. `;
  return found.length > 0 && h("p.alert", text, goTo("See the findings", { page: "basis" }));
}

function assumptions() {
  const items = content.weightiest.map(({ topic, text, setting }) =>
    h("li", h("b", topic), h("p", text), setting && h("code", setting)),
  );
  return h(
    "section.together",
    h("h2", "The assumptions that matter most"),
    note(
      "The model does not tell these, so a default stands in. The project file can settle each. ",
      goTo(`See all ${results.assumptions.length}`, { page: "basis" }),
    ),
    h("ul.assumed", items),
  );
}

function moreOnSound() {
  const homes = new Set(spaces.map((space) => space.dwelling));
  const parts = [...checksOfRooms(spaces), partyWalls(homes), comfortOf(homes)].filter(Boolean);
  return parts.length > 0 && h("section", h("h2", "More on sound"), h("div.topics", parts));
}

/** `most` is the length at which lists are cut short. */
export function summary(most) {
  const area = rooms.reduce((total, room) => total + room.floor_area, 0);
  const homes = dwellings.filter((one) => one.isHome).length;
  const found = rooms.filter((room) => room.shell === "walls").length;
  const sizes = [
    counted(rooms.length, "room") + (found > 0 ? ` (${found < rooms.length ? found : "all"} found among the walls)` : ""),
    homes > 0 && counted(homes, "dwelling"),
    counted(storeys.length, "storey"),
    `${figure(area, 0, "m²")} of floor`,
  ];
  const left = omissions();
  return [
    h(
      "header.title",
      h("small", `Thermal and acoustic check · bimcheck ${content.version}`),
      h("h1", results.building.name),
      h("p", sizes.filter(Boolean).join(" · ")),
    ),
    content.part_unchecked && h("p.alert", h("b", content.part_unchecked)),
    h("div.answer", h("div.cards", answerCards()), stills()),
    modelAlert(),
    changes(2 * most),
    failures.length > 0 &&
      h("section", h("h2", "What fails, and what would fix it"), h("div.topics", failureLists(most))),
    moreOnSound(),
    content.weightiest.length > 0 && assumptions(),
    left.length > 0 &&
      h(
        "section.together",
        h("h2", "Not checked"),
        h(
          "ul.plain",
          left.map((text) => h("li", text)),
        ),
      ),
  ];
}

export const summaryPage = () => h("div.page", h("div.sheet", summary(3)));

// The frame of the page: its heading, its tabs, and the page that is open. A page is built when it is first shown.
import { fill, h } from "./dom.js";
import { results } from "./model.js";
import { basisPage } from "./pages/basis.js";
import { explorer } from "./pages/explorer.js";
import { pairsPage } from "./pages/pairs.js";
import { printed } from "./pages/print.js";
import { roomsPage } from "./pages/rooms.js";
import { sitePage } from "./pages/site.js";
import { summaryPage } from "./pages/summary.js";
import { state, update, watch } from "./state.js";
import { buildingThing } from "./things.js";

const PAGES = {
  summary: ["Summary", summaryPage],
  acoustics: ["Facades", explorer],
  between: ["Between rooms", explorer],
  energy: ["Energy", explorer],
  model: ["Model", explorer],
  rooms: ["Rooms", roomsPage],
  pairs: ["Pairs", pairsPage],
  site: ["Site", sitePage],
  basis: ["Assumptions", basisPage],
};

const built = new Map();
const main = h("main");
const paper = h("div.paper");
const tabs = Object.entries(PAGES).map(([page, [title, build]]) => {
  const onclick = () => (build === explorer ? openView(page) : update({ page }));
  return h("button", { onclick, "data-page": page }, title);
});

/** A thing with colours of its own would hide those of another view, so it gives way to what it is part of. */
function openView(view) {
  const { selection } = state;
  const givesWay = selection.colouring && selection.view !== view;
  update({ page: view, view, selection: givesWay ? selection.parent() : selection });
}

function showPage() {
  const [, build] = PAGES[state.page];
  if (!built.has(build)) built.set(build, main.appendChild(build()));
  const focused = document.activeElement;
  for (const [own, element] of built) element.hidden = own !== build;
  for (const tab of tabs) tab.setAttribute("aria-current", tab.dataset.page === state.page ? "page" : "false");
  if (focused.closest("[hidden]")) built.get(build).querySelector(".panel")?.focus();
}

document.title = `${results.building.name} · bimcheck`;
state.selection = buildingThing();
document.getElementById("waiting").remove();
document.body.append(
  h(
    "header.top",
    h("div.brand", h("b", "bimcheck"), h("span", results.building.name)),
    h("nav", { "aria-label": "Pages" }, tabs),
    h("button.plain", { onclick: () => print() }, "Print"),
  ),
  main,
  paper,
);
watch(["page"], showPage);
showPage();
addEventListener("beforeprint", () => paper.firstChild ?? fill(paper, printed()));

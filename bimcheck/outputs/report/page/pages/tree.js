// The tree of building, storeys, dwellings, rooms and surfaces. Only the rows of open branches exist.
import { fill, h } from "../dom.js";
import { select, state, watch } from "../state.js";
import { ancestors, buildingThing } from "../things.js";
import { sign } from "../widgets.js";

const ROWS_AT_FIRST = 40;

function visibleRows(thing, open, level = 1) {
  const children = open.has(thing.key) ? (thing.children?.(state.view) ?? []) : [];
  return [{ thing, level }, ...children.flatMap((child) => visibleRows(child, open, level + 1))];
}

/** Open level by level, down to the rooms, for as long as the tree stays short. */
function openAtFirst() {
  let open = new Set(["building"]);
  for (const depth of [2, 3]) {
    const next = visibleRows(buildingThing(), open).filter(
      ({ thing, level }) => level === depth && ["storey", "dwelling"].includes(thing.type),
    );
    const wider = new Set([...open, ...next.map(({ thing }) => thing.key)]);
    if (visibleRows(buildingThing(), wider).length <= ROWS_AT_FIRST) open = wider;
  }
  return open;
}

export function tree() {
  const open = openAtFirst();
  const element = h("div.tree", { role: "tree", tabindex: 0, "aria-label": "Building", onkeydown });
  let rows = [];

  function toggle(thing) {
    if (!open.delete(thing.key)) open.add(thing.key);
    draw();
  }

  function row({ thing, level }) {
    const verdict = thing.verdict?.(state.view);
    const selected = thing.key === state.selection.key;
    const attributes = {
      role: "treeitem",
      id: selected ? "tree-selection" : null,
      "aria-level": level,
      "aria-selected": selected,
      "aria-expanded": thing.children && open.has(thing.key),
      title: thing.label,
      style: { paddingLeft: `${14 * level - 10}px` },
      onclick: (event) => (thing.children && event.target.matches(".twist") ? toggle(thing) : select(thing)),
    };
    return h(
      "div",
      attributes,
      h("span.twist", { "aria-hidden": true }),
      h("span.label", thing.brief ?? thing.label),
      thing.detail && h("small", thing.detail),
      verdict && sign(verdict),
    );
  }

  function draw() {
    rows = visibleRows(buildingThing(), open);
    fill(element, rows.map(row));
  }

  function reveal() {
    for (const thing of ancestors(state.selection)) open.add(thing.key);
    draw();
    element.setAttribute("aria-activedescendant", "tree-selection");
    requestAnimationFrame(() => element.querySelector("#tree-selection")?.scrollIntoView({ block: "nearest" }));
  }

  function onkeydown(event) {
    const at = Math.max(
      0,
      rows.findIndex(({ thing }) => thing.key === state.selection.key),
    );
    const { thing } = rows[at];
    const go = (target) => target && select(target);
    const isOpen = open.has(thing.key);
    const act = {
      ArrowDown: () => go(rows[at + 1]?.thing),
      ArrowUp: () => go(rows[at - 1]?.thing),
      ArrowRight: () => thing.children && (isOpen ? go(rows[at + 1]?.thing) : toggle(thing)),
      ArrowLeft: () => (isOpen ? toggle(thing) : go(thing.parent?.())),
      Home: () => go(rows[0].thing),
      End: () => go(rows.at(-1).thing),
      Enter: () => thing.children && toggle(thing),
    }[event.key];
    if (!act || event.altKey) return;
    event.preventDefault();
    act();
  }

  watch(["selection", "view"], reveal);
  reveal();
  return element;
}

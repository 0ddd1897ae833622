// A page with a table that sorts, filters, and shows a page of rows at a time.
//
// A column is { title, value, cell }: it sorts by `value(item)`, and shows `cell(item)`.
import { fill, h } from "../dom.js";
import { byName, storeys } from "../model.js";
import { cellFor, choice, heading, table } from "../widgets.js";
import { capital, counted, figure } from "../words.js";

const PAGE = 100;

export const words = (title, value) => ({ title, value, cell: (item) => value(item) ?? "–" });
export const number = (title, digits, value, format = figure) => ({
  title: `#${title}`,
  value,
  cell: (item) => format(value(item), digits),
});

/** What is unknown comes last, either way. */
function sorted(list, { column, direction }) {
  if (!column) return list;
  return list.toSorted((first, second) => {
    const [a, b] = [column.value(first), column.value(second)];
    if (a == null || b == null) return (a == null) - (b == null);
    return direction * (typeof a === "string" ? byName(a, b) : a - b);
  });
}

export const plainTable = (columns, items) =>
  table(
    columns.map((column) => column.title),
    items.map((item) => columns.map((column) => column.cell(item))),
  );

/** `filters` are [test, text]. An item is found by the names and storeys of its `roomsOf`. */
export function listing({ noun, items, columns, filters, roomsOf, footnote }) {
  const query = { text: "", filter: filters[0][0], storey: null, column: null, direction: 1, shown: PAGE };
  const [body, count] = [h("tbody"), h("span.count", { role: "status" })];
  const more = h("button.more", { onclick: () => ask({ shown: query.shown + PAGE }) }, "Show more");
  const heads = columns.map((column) => {
    const onclick = () => ask({ column, direction: query.column === column ? -query.direction : 1 });
    return h(cellFor("th", column.title), { scope: "col" }, h("button", { onclick }, heading(column.title)));
  });

  function matches(item) {
    const rooms = roomsOf(item);
    const text = rooms
      .flatMap((room) => [room.label, room.dwelling, room.use, room.id])
      .join(" ")
      .toLowerCase();
    const named = query.text
      .toLowerCase()
      .split(" ")
      .every((word) => text.includes(word));
    return named && query.filter(item) && (!query.storey || rooms.some((room) => room.level === query.storey));
  }

  function ask(changes) {
    Object.assign(query, { shown: PAGE }, changes);
    const found = sorted(items.filter(matches), query);
    const row = (item) =>
      h(
        "tr",
        columns.map(({ title, cell }) => h(cellFor("td", title), cell(item))),
      );
    fill(body, found.slice(0, query.shown).map(row));
    fill(count, `${found.length} of ${counted(items.length, noun)}`);
    more.hidden = found.length <= query.shown;
    const order = query.direction > 0 ? "ascending" : "descending";
    heads.forEach((head, index) => head.setAttribute("aria-sort", columns[index] === query.column ? order : "none"));
  }

  ask({});
  const search = {
    type: "search",
    placeholder: "Name, use or dwelling",
    oninput: (event) => ask({ text: event.target.value }),
  };
  const controls = h(
    "div.toolbar",
    h("label.wide", h("span", "Find"), h("input", search)),
    choice("Show", filters, (filter) => ask({ filter })).element,
    choice("On storey", [[null, "All"], ...storeys.map((one) => [one, one.name])], (storey) => ask({ storey })).element,
    count,
  );
  const whole = h("table", h("thead", h("tr", heads)), body);
  return h("div.page", h("div.sheet.listing", h("h1", capital(`${noun}s`)), controls, whole, more, footnote));
}

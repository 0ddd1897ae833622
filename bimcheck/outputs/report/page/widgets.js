// Small pieces that pages and panels share.
import { fill, h } from "./dom.js";
import { select } from "./state.js";
import { SOURCES, VERDICTS, counted, signed } from "./words.js";

const MOST_ROWS = 25;
const SIGNS = { pass: "✓", fail: "✕", not_checked: "–" };

export const sign = (verdict) =>
  h(`span.sign.${verdict}`, { role: "img", "aria-label": VERDICTS[verdict] }, SIGNS[verdict]);

export function badge(verdict, text = VERDICTS[verdict]) {
  return h(`span.badge.${verdict}`, h("span", { "aria-hidden": true }, SIGNS[verdict]), text);
}

export const source = (kind) => kind && h(`span.source.${kind}`, SOURCES[kind]);
export const basis = (one) => one && h("span.basis", source(one.source), " ", one.note);
export const note = (...text) => h("p.note", text);
export const section = (title, ...body) => h("section", h("h3", title), body);
export const folded = (title, ...body) => h("details", h("summary", title), body);
export const link = (thing, text = thing.label, view) => h("button.link", { onclick: () => select(thing, view) }, text);

/** Rows of [name, value, remark]; a row that is false, or has no value, is left out. */
export function facts(...rows) {
  const known = rows.filter((row) => row && row[1] != null);
  return h(
    "dl.facts",
    known.map(([name, value, more]) => [h("dt", name), h("dd", value, more && h("small", more))]),
  );
}

/** A heading that starts with "#" is that of a column of numbers; a unit follows a comma. */
export function heading(text) {
  const [name, unit] = text.replace("#", "").split(", ");
  return [name, unit && h("small", unit)];
}

export const cellFor = (tag, title) => (title.startsWith("#") ? `${tag}.number` : tag);

/** A cell beyond the last column is a remark, on a line of its own under its row. */
export function table(titles, rows) {
  function row(cells) {
    const remark = cells[titles.length];
    return [
      h(
        remark ? "tr.remarked" : "tr",
        titles.map((title, column) => h(cellFor("td", title), cells[column])),
      ),
      remark && h("tr.remark", h("td", { colspan: titles.length }, h("small", remark))),
    ];
  }
  const head = h(
    "tr",
    titles.map((title) => h(cellFor("th", title), { scope: "col" }, heading(title))),
  );
  return h("table", h("thead", head), h("tbody", rows.map(row)));
}

export const bar = (share) => h("span.bar", h("span", { style: { width: `${Math.max(0, 100 * share)}%` } }));

/** The first few items, and a button that builds the others. */
export function firstFew(items, most, build) {
  const list = h("div.few", items.slice(0, most).map(build));
  const showAll = () => {
    fill(list, items.map(build));
    list.children[most].tabIndex = -1;
    list.children[most].focus();
  };
  if (items.length > most) list.append(h("button.more", { onclick: showAll }, `${items.length - most} more`));
  return list;
}

/** A bar of verdicts, and their counts. */
export function tally(verdicts) {
  const counts = Object.keys(VERDICTS).map((verdict) => [verdict, verdicts.filter((one) => one === verdict).length]);
  const words = { pass: "pass", fail: "fail", not_checked: "not checked" };
  return h(
    "div.tally",
    h(
      "div",
      counts.map(([verdict, count]) => count > 0 && h(`span.${verdict}`, { style: { flexGrow: count } })),
    ),
    h(
      "ul",
      counts.map(([verdict, count]) => h("li", sign(verdict), h("b", count), words[verdict])),
    ),
  );
}

/** A table of the first items, or false if there are none. */
export function firstRows(titles, items, noun, row) {
  const rest = items.length - MOST_ROWS;
  return (
    items.length > 0 && [
      table(titles, items.slice(0, MOST_ROWS).map(row)),
      rest > 0 && note(`And ${counted(rest, `more ${noun}`)}.`),
    ]
  );
}

export function projectLines(lines, replaces = []) {
  const first = replaces.length > 0 && note(`First take out ${replaces.join(", ")}.`);
  return lines ? h("details.lines", h("summary", "Lines for the project file"), first, h("pre", lines)) : null;
}

/** The fix of a facade or of a pair, if it has one. */
export function fixBox(fix) {
  if (!fix) return null;
  const after =
    fix.margin != null && fix.lines && note(`With this change the least margin is ${signed(fix.margin, 1, "dB")}.`);
  return h("div.fix", h("h4", "Fix"), h("p", fix.advice), after, projectLines(fix.lines));
}

export const warning = (text) => text && h("p.warning", text);

/** The fix of elements that are over a U-value limit. */
export const elementFix = (fix, title) =>
  h("div.fix", h("h4", title), h("p", fix.advice), warning(fix.warning), projectLines(fix.lines));

/** A labelled drop-down list of [value, text]. */
export function choice(label, options, choose) {
  const onchange = () => choose(options[list.selectedIndex][0]);
  const list = h(
    "select",
    { onchange, "aria-label": label },
    options.map(([, text]) => h("option", text)),
  );
  const show = (value) => (list.selectedIndex = options.findIndex(([own]) => own === value));
  return { element: h("label", h("span", label), list), show };
}

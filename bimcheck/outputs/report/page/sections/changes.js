// What has changed since the last check.
import { h } from "../dom.js";
import { difference, groupBy, spaceById } from "../model.js";
import { ownerThing } from "../things.js";
import { firstFew, folded, link, note } from "../widgets.js";
import { capital } from "../words.js";

const TITLE = "Since the last check";
const TONES = { newly_fails: "fail", worse: "fail", fixed: "pass", better: "pass" };

const kindTag = (kind, text = "") =>
  h(`span.badge.${TONES[kind] ?? "not_checked"}`, text, capital(kind.replaceAll("_", " ")));

function entry({ kind, subject, spaces, text, causes, pairs }) {
  const thing = ownerThing(subject, spaces);
  const name = thing ? link(thing, subject, thing.view) : subject;
  return h(
    "div.entry",
    h("p", kindTag(kind), " ", h("b", name), text && `: ${text}`),
    causes.map((cause) => h("small", cause)),
    pairs?.length > 1 &&
      folded(
        `All ${pairs.length} pairs`,
        pairs.map((one) => h("small", one)),
      ),
  );
}

export function changes(most) {
  if (!difference) return null;
  const { entries, settings, notes } = difference;
  const counts = [...groupBy(entries, (one) => one.kind)].map(([kind, own]) => [
    kindTag(kind, `${own.length} × `),
    " ",
  ]);
  return h(
    "section.changes",
    h("h2", TITLE),
    entries.length ? [h("p", counts), firstFew(entries, most, entry)] : h("p", "No result has changed."),
    settings.length > 0 &&
      folded(
        "What changed in the project file",
        settings.map((text) => h("p", text)),
      ),
    notes.map((text) => note(text)),
  );
}

export function roomChanges(room) {
  const own = difference?.entries.filter(({ spaces }) => spaces.some((id) => spaceById.get(id) === room)) ?? [];
  return own.length > 0 && h("div.since", h("h4", TITLE), firstFew(own, 3, entry));
}

// What is shown and selected. Every part of the page reads it from here, and is told of changes.

export const state = {
  page: "summary",
  view: "acoustics", // the last of the 3D views
  selection: null, // a thing: see things.js
  path: null, // the one arrow of the selection to draw, while it is pointed at
  colouring: null,
  shell: "outer",
  storey: null,
  cut: null, // { axis, share }
};

const watchers = [];

export function watch(keys, react) {
  watchers.push({ keys, react });
}

export function update(changes) {
  const changed = Object.keys(changes).filter((key) => state[key] !== changes[key]);
  Object.assign(state, changes);
  for (const { keys, react } of watchers) if (keys.some((key) => changed.includes(key))) react();
}

/** Select a thing and show it in a 3D view. An isolated storey gives way if the thing lies elsewhere. */
export function select(selection, view = selection.arrows ? selection.view : state.view) {
  const isHere = (space) => space.level === state.storey;
  const elsewhere = selection.spaces?.length && !selection.spaces[selection.arrows ? "every" : "some"](isHere);
  update({ selection, path: null, view, page: view, storey: elsewhere ? null : state.storey });
}

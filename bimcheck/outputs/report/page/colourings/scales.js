// Classes of colour that stay apart for colour-blind readers. What fails is hatched as well.
//
// A colouring is { name, classes, classOf(room, surface), ofSurfaces, bared }; a class is { label, colour, hatched }.

export const BLUE = "#3d8fc6";
export const VERMILION = "#e0662b";
export const GREY = "#c9cdd2";

/** What shades the rooms, in every colouring. No class is white, and it gets no shadow that would make it grey. */
export const SHADE = { label: "Eave, balcony or parapet", colour: "#ffffff" };

const RAMP = ["#fbeea0", "#bcdca6", "#66b9b2", "#3a86a8", "#384a86"]; // falls steadily in lightness
const MARGINS = ["#b8400f", "#f09a62", "#c5def0", "#6fb0da", "#2470a8"];

export const channelsOf = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
export const none = (label) => ({ label, colour: GREY });

/** `classes` is an object by key; `keyOf` gives anything else for `rest`. */
export function categories(name, classes, rest, keyOf) {
  return {
    name,
    classes: [...Object.values(classes), rest],
    classOf: (room, surface) => classes[keyOf(room, surface)] ?? rest,
  };
}

export function verdicts(name, verdictOf) {
  const classes = {
    fail: { label: "Fails", colour: VERMILION, hatched: true },
    pass: { label: "Passes", colour: BLUE },
  };
  return categories(name, classes, none("Not checked"), verdictOf);
}

function stepped(name, breaks, styles, rest, valueOf) {
  const texts = breaks.map((value) => String(value).replace("-", "−"));
  const between = texts.slice(1).map((text, index) => `${texts[index]} to ${text}`);
  const labels = [`under ${texts[0]}`, ...between, `${texts.at(-1)} or more`];
  const classes = labels.map((label, index) => ({ label, ...styles[index] }));
  return categories(name, classes, none(rest), (room, surface) => {
    const value = valueOf(room, surface);
    return value == null ? undefined : breaks.filter((limit) => value >= limit).length;
  });
}

/** Five classes, between four breaks. */
export function values(name, breaks, rest, valueOf) {
  return stepped(
    name,
    breaks,
    RAMP.map((colour) => ({ colour })),
    rest,
    valueOf,
  );
}

/** Two classes under zero and three above, each `step` wide. */
export function margins(name, step, marginOf) {
  const styles = MARGINS.map((colour, index) => ({ colour, hatched: index < 2 }));
  return stepped(name, [-step, 0, step, 2 * step], styles, "No requirement", marginOf);
}

export const ofSurfaces = (colouring) => ({ ...colouring, ofSurfaces: true });

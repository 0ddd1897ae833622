// Numbers and codes, as people read them.
import { content } from "./content.js";

export const VERDICTS = { pass: "Passes", fail: "Fails", not_checked: "Not checked" };
export const SOURCES = { project: "Project file", model: "Model", library: "Library", assumption: "Assumed" };
export const BEYOND = {
  outside: "Outside air",
  ground: "Ground",
  adjoining: "Adjoining building",
  space: "Another room",
  solid: "Solid construction",
};
const COMPASS = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];

/** A dash for what is unknown. A tie goes to the even digit, as in the terminal. */
export function figure(value, digits = 0, unit = "") {
  if (value == null) return "–";
  const isTie = (Math.abs(value) * 2 ** (digits + 1)) % 2 === 1;
  const size = isTie ? (2 * Math.round((Math.abs(value) * 10 ** digits) / 2)) / 10 ** digits : Math.abs(value);
  const text = size < 10000 ? size.toFixed(digits) : size.toFixed(digits).replace(/\B(?=(\d{3})+\b)/g, "\u202f");
  return `${value < 0 ? "−" : ""}${text}${unit && `\u00a0${unit}`}`;
}

/** A small shortfall gets more digits, so that it does not read as none. */
export function signed(value, digits = 0, unit = "") {
  if (value == null || value >= 0) return (value == null ? "" : "+") + figure(value, digits, unit);
  const enough = [digits, digits + 1, digits + 2].find((more) => Number(value.toFixed(more)) !== 0);
  return figure(value, enough ?? digits, unit);
}

export const short = (value, unit) => figure(value, Number.isInteger(value) ? 0 : 1, unit);
export const percent = (share) => figure(100 * share, 0, "%");
export const digitsFor = (unit) => content.decimals[unit] ?? 0;
export const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const primed = (text) => text.replace(/\b([LR])'(?=[nw])/g, "$1′");
export const compassPoint = (azimuth) => COMPASS[Math.round(azimuth / 45) % 8];

export function listed(names, most = 3) {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

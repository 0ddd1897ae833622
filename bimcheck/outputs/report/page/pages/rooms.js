// The table of rooms.
import { h } from "../dom.js";
import { QUANTITY, perArea, storeys } from "../model.js";
import { roomThing } from "../things.js";
import { badge, link, note } from "../widgets.js";
import { VERDICTS, signed } from "../words.js";
import { listing, number, plainTable, words } from "./listing.js";

const URGENCY = { fail: 0, pass: 1, not_checked: 2 };
const listedSpaces = storeys.flatMap((storey) => storey.spaces).filter((space) => !space.void);

function facadeCell(room) {
  const reason = room.excluded ?? room.facade_reason;
  const text = room.excluded ? "Left out" : VERDICTS[room.facade_status] + (room.rests_on_assumptions ? "*" : "");
  return h("span", { title: reason }, badge(room.facade_status, text));
}

const COLUMNS = [
  { title: "Room", value: (room) => room.title, cell: (room) => link(roomThing(room)) },
  { title: "Storey", value: (room) => room.level.index, cell: (room) => room.level.name },
  words("Dwelling", (room) => room.dwelling),
  words("Use", (room) => room.use),
  number("Floor, m²", 1, (room) => room.floor_area),
  number("Heating, kWh/m²", 0, (room) => perArea(room.yearly_kwh, room.floor_area)),
  number("Load, W", 0, (room) => room.heat_load?.total),
  number("Overheating, Kh", 0, (room) => room.summer?.overheating),
  number(`${QUANTITY}, dB`, 1, (room) => (room.deciding ?? room.facade)?.d_atr),
  number("Margin, dB", 1, (room) => room.deciding?.margin, signed),
  { title: "Facade", value: (room) => URGENCY[room.facade_status], cell: facadeCell },
  {
    title: "Between rooms",
    value: (room) => (room.pairs_status === "not_checked" ? null : URGENCY[room.pairs_status]),
    cell: (room) =>
      h(
        "span",
        { title: room.pairs_reason },
        room.pairs_status === "not_checked"
          ? "–"
          : badge(room.pairs_status, VERDICTS[room.pairs_status] + (room.worst_in?.rests_on_assumptions ? "*" : "")),
      ),
  },
  {
    title: "U-values",
    value: (room) => (room.missed.length ? 0 : null),
    cell: (room) => (room.missed.length ? badge("fail") : "–"),
  },
].filter(({ value }, index) => index === 0 || listedSpaces.some((room) => value(room) != null));

const FILTERS = [
  [() => true, "All rooms"],
  [(room) => room.status === "fail", "Failing on anything"],
  [(room) => room.facade_status === "fail", "Failing on facade sound"],
  [(room) => room.pairs_status === "fail", "Failing between rooms"],
  [(room) => room.missed.length > 0, "Failing on U-values"],
  [(room) => room.status === "pass", "Passing"],
  [(room) => room.status === "not_checked", "Not checked"],
];

const footnote = () =>
  note(
    "* Rests on assumed values. With a verdict, the insulation and margin are those that decide it. " +
      "Energy figures are EPB-style estimates; heating is for a year, per m² of net floor. " +
      "Only failures are marked under U-values.",
  );

export const allRooms = () => [plainTable(COLUMNS, listedSpaces), footnote()];

export const roomsPage = () =>
  listing({
    noun: "room",
    items: listedSpaces,
    columns: COLUMNS,
    filters: FILTERS,
    roomsOf: (room) => [room],
    footnote: footnote(),
  });

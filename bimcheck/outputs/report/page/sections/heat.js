// A room's energy: its figures, its monthly balance, and where its heat goes.
import { balanceChart } from "../charts/balance.js";
import { h } from "../dom.js";
import { groupBy, nameOf, perArea, sum } from "../model.js";
import { dwellingThing, surfaceThing } from "../things.js";
import { badge, bar, elementFix, facts, link, note, section, source, table } from "../widgets.js";
import { capital, figure, listed, percent } from "../words.js";

const NEGLIGIBLE = 0.05; // W/K

/** What rooms and dwellings have alike. `floor` says how the area is measured. */
export function heatFacts({ yearly_kwh, floor_area, heat_load, summer, thermal }, floor) {
  const specific = perArea(yearly_kwh, floor_area);
  return [
    [
      "Heating need",
      `${figure(yearly_kwh, 0, "kWh")} a year`,
      specific != null && `${figure(specific, 0, "kWh/m²")} of ${floor} floor`,
    ],
    heat_load && [
      "Heat load",
      figure(heat_load.total, 0, "W"),
      `at ${figure(heat_load.outdoor, 0, "°C")} outdoors, EN 12831`,
    ],
    summer?.overheating != null && ["Overheating", figure(summer.overheating, 0, "Kh")],
    thermal.assumed_share >= 0.005 && [
      "Assumed U-values",
      percent(thermal.assumed_share),
      "of the loss through elements",
    ],
  ];
}

function losses({ surfaces, thermal }) {
  const losing = surfaces.filter((surface) => surface.heat_loss).sort((a, b) => b.outer_area - a.outer_area);
  const rows = [...groupBy(losing, (one) => `${one.element ?? one.index} ${one.u_value} ${one.beyond}`).values()].map(
    (alike) => {
      const [{ element, u_basis, u_value }] = alike;
      const total = (key) => sum(alike.map((one) => one[key]));
      return {
        cells: [link(surfaceThing(alike[0])), figure(total("outer_area"), 1), figure(u_value, 2)],
        loss: total("heat_loss"),
        remark: [source(u_basis?.source), " ", element ? nameOf(element) : "No element in the model"],
      };
    },
  );
  const rest = thermal.h_transmission - sum(rows.map((row) => row.loss));
  rows.sort((a, b) => b.loss - a.loss);
  if (Math.abs(rest) > NEGLIGIBLE) rows.push({ cells: ["Thermal bridges", "", ""], loss: rest });
  rows.push({ cells: ["Ventilation and leaks", "", ""], loss: thermal.h_ventilation });
  const most = Math.max(NEGLIGIBLE, ...rows.map((row) => row.loss));
  const body = rows.map(({ cells, loss, remark }) => [...cells, [figure(loss, 1), bar(loss / most)], remark]);
  return h("div.parts", table(["Through", "#Area, m²", "#U, W/m²K", "#Loss, W/K"], body));
}

function missed(room, limit) {
  const own = limit.elements.filter((id) => room.surfaces.some((surface) => surface.element === id));
  const names = listed([...new Set(own.map(nameOf))]);
  return [
    h(
      "p.verdict",
      badge("fail"),
      ` ${capital(limit.name)} over ${figure(limit.limit, 2, limit.unit)}`,
      names && `: ${names}`,
      ".",
    ),
    room.sector?.fixes.elements.filter((fix) => fix.code === limit.code).map((fix) => elementFix(fix, "Fix")),
  ];
}

export function roomEnergy(room) {
  const { sector, thermal, ventilation: air } = room;
  const airRow = air && [
    "Air",
    `${figure(air.flow, 0, "m³/h")} ${air.direction}`,
    `system ${air.system}, NBN D 50-001`,
  ];
  if (!thermal) return [note("This space has no heat balance of its own."), facts(airRow)];
  return [
    room.missed.map((limit) => missed(room, limit)),
    facts(
      sector && ["Energy limits", [badge(sector.status), " in ", link(dwellingThing(sector, room.level))]],
      ...heatFacts(room, "net"),
      airRow,
    ),
    section("Monthly balance", balanceChart(thermal)),
    section("Losses by element", losses(room)),
    note("EPB-style estimates, not a declaration."),
  ];
}

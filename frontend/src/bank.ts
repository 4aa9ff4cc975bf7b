/** The modules side by side, the picture of all cells, and the course of one. */

import { mdiAlert, mdiViewAgendaOutline } from "@mdi/js";
import { html, nothing, svg } from "lit";
import { classMap } from "lit/directives/class-map.js";
import { styleMap } from "lit/directives/style-map.js";
import { CoursePlot } from "./course-plot";
import type { Format } from "./format";
import { bar, fold, icon, notice, paragraph, type Markup } from "./parts";
import { t } from "./texts";
import type { Battery, Cell, CellPicture, Module } from "./types";

/** The cell whose course is shown, by its place. */
export interface Choice {
  place: string | undefined;
  choose: (place: string) => void;
}

/** Where something stands out, it is named in the heading and the fold starts open. */
export function bank(
  battery: Battery,
  picture: CellPicture | null,
  choice: Choice,
  format: Format,
): Markup {
  const { modules, further_spots: spots } = battery;
  if (!modules.length && !picture) return nothing;
  const oddCells = picture?.rows.flatMap(({ cells }) => cells.filter(({ odd }) => odd)) ?? [];
  const odd = modules.some(({ odd }) => odd) || oddCells.length > 0;
  const note = html`<span class="chip watch">${icon(mdiAlert)}${t("odd")}</span>`;
  return fold(
    mdiViewAgendaOutline,
    t(!picture ? "packs" : modules.length ? "bank" : "cells"),
    html`<div class="bank">
      ${modules.length ? moduleTiles(battery, format) : nothing}
      ${picture ? cells(picture, choice, format) : nothing}
      ${spots.map((message) => notice("watch", paragraph(message)))}
      ${paragraph(!odd && t("no_odd_units"))}
    </div>`,
    odd ? note : nothing,
    odd,
  );
}

function moduleTiles({ modules, grade_help: gradeHelp }: Battery, format: Format): Markup {
  const tile = ({ name, serial, band, grade, offline, odd }: Module): Markup => {
    const mark = html`<span role="img" aria-label=${t("odd")}>${icon(mdiAlert)}</span>`;
    const figures =
      band &&
      html`<span class="value">${format.percent(band[0])}</span>${bar(band[0])}
        <span class="minor">${format.percentRange(band[1], band[2])}</span>`;
    return html`<li class=${odd ? "replace" : ""} title=${serial ?? nothing}>
      <span class="name quiet"><span class="grow">${name}</span>${odd ? mark : nothing}</span>
      ${offline ? html`<b>${t("offline")}</b>` : figures} ${grade ? html`<b>${grade}</b>` : nothing}
    </li>`;
  };
  const measured = modules.some(({ band }) => band);
  return html`<ul class="modules">
      ${modules.map(tile)}
    </ul>
    ${paragraph(t(measured ? "modules_help" : "modules_unmeasured"), "minor")}
    ${paragraph(modules.some(({ grade }) => grade) && gradeHelp, "minor")}`;
}

function cells(picture: CellPicture, { place, choose }: Choice, format: Format): Markup {
  const { rows, columns, wrapped } = picture;
  const all = rows.flatMap((row) => row.cells);
  const chosen = all.find((cell) => cell.place === place) ?? picture.focus;
  const square = ({ number, place, shade, odd }: Cell): Markup =>
    html`<i
      class=${classMap({ odd, high: shade > 0, chosen: place === chosen.place })}
      style=${styleMap({ "--shade": `${100 * Math.abs(shade)}%` })}
      title=${place}
      @click=${() => {
        choose(place);
      }}
      >${odd || place === chosen.place ? number : nothing}</i
    >`;
  const onKey = (event: KeyboardEvent): void => {
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns };
    if (!(event.key in steps)) return;
    event.preventDefault();
    const index = all.findIndex((cell) => cell.place === chosen.place);
    choose((all[index + steps[event.key as keyof typeof steps]] ?? chosen).place);
  };
  const numbers = Array.from({ length: columns }, (_, index) => html`<small>${index + 1}</small>`);
  const sign = chosen.deviation_mv > 0 ? "+" : "";
  const deviation = sign + format.number(chosen.deviation_mv);
  const caption = t("cell_deviation", { place: chosen.place, deviation });
  return html`<div
      class="cells"
      style=${styleMap({ "--columns": columns })}
      role="img"
      aria-label=${t("cells_choose")}
      tabindex="0"
      @keydown=${onKey}
    >
      ${wrapped ? nothing : html`<b></b>${numbers}`}
      ${rows.map((row) => html`<b>${row.label}</b>${row.cells.map(square)}`)}
    </div>
    ${paragraph(
      `${t("cells_help", { scale: format.number(picture.scale_mv) })} ${t("cells_choose")}`,
      "minor",
    )}
    <section>
      <h3><span role="status">${caption}${chosen.grade ? ` (${chosen.grade})` : nothing}</span></h3>
      ${picture.weeks.length > 1 ? course(picture, chosen, format) : nothing}
    </section>`;
}

function course(picture: CellPicture, cell: Cell, format: Format): Markup {
  const plot = new CoursePlot(picture, cell);
  return html`<figure>
      <svg role="img" aria-label=${t("course_help")}>
        ${plot.levels.map(
          (mv) => svg`
          <line class="grid" x2="100%" y1="${plot.y(mv)}%" y2="${plot.y(mv)}%" />
          <text x="-6" y="${plot.y(mv)}%" dy="4" text-anchor="end">${format.quantity(mv, "mV", 0)}</text>`,
        )}
        <text y="100%" dy="16">${format.day(plot.first)}</text>
        <text x="100%" y="100%" dy="16" text-anchor="end">${format.day(plot.last)}</text>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <polygon class="band" points=${plot.others()} />
          <polyline class="soh ${cell.odd ? "odd" : ""}" points=${plot.line()} />
        </svg>
      </svg>
    </figure>
    ${paragraph(t("course_help"), "minor")}`;
}

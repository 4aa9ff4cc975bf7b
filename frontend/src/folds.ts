/** The details that a battery keeps folded away. */

import { mdiFlaskOutline, mdiTimerSand } from "@mdi/js";
import { html, nothing } from "lit";
import type { Format } from "./format";
import { bar, fold, paragraph, type Markup } from "./parts";
import { t } from "./texts";
import type { Battery, Figure } from "./types";

function pair(name: string, value: unknown): Markup {
  return html`<div class="pair"><span>${name}</span><span class="amount">${value}</span></div>`;
}

export function ageing({ advice, causes, forecast }: Battery, format: Format): Markup {
  if (!causes.length) return nothing;
  const fade = forecast?.fade_per_year ?? 0;
  return fold(
    mdiTimerSand,
    t("ageing"),
    html`${paragraph(fade > 0 && t(forecast?.speeding_up ? "fade_growing" : "fade", { points: format.number(fade, 1) }))}
      <div class="shares">
        ${causes.map(([name, share]) => pair(name, [bar(share), format.percent(share)]))}
      </div>
      ${paragraph(t("ageing_help"), "minor")} ${paragraph(advice)}`,
  );
}

export function methods({ methods }: Battery, format: Format): Markup {
  const figure = ({ name, value, unit, precision, help }: Figure): Markup =>
    html`${pair(name, typeof value === "number" ? format.quantity(value, unit, precision) : value)}
    ${paragraph(help, "minor aside")}`;
  return fold(
    mdiFlaskOutline,
    t("methods"),
    html`${methods.map(
      ({ name, help, reason, figures }) =>
        html`<section>
          <h3>${name}</h3>
          ${paragraph(help, "minor")} ${paragraph(reason)} ${figures.map(figure)}
        </section>`,
    )}`,
  );
}

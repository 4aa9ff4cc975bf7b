/** Small pieces of markup that several views share. */

import {
  mdiAlert,
  mdiAlertOctagon,
  mdiCheckCircle,
  mdiChevronDown,
  mdiInformation,
  mdiProgressClock,
  mdiWrench,
} from "@mdi/js";
import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { t } from "./texts";
import type { Status } from "./types";

export type Markup = TemplateResult | typeof nothing;

const ICONS = {
  info: mdiInformation,
  learning: mdiProgressClock,
  good: mdiCheckCircle,
  watch: mdiAlert,
  replace: mdiAlertOctagon,
  setup: mdiWrench,
};

export function icon(path: string): Markup {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${path} /></svg>`;
}

export function statusChip(status: Status): Markup {
  return html`<span class="chip ${status}"> ${icon(ICONS[status])}${t(`status_${status}`)} </span>`;
}

/** A tinted message, coloured like the status that it goes with. */
export function notice(tone: keyof typeof ICONS, body: unknown, path = ICONS[tone]): Markup {
  return html`<div class="notice ${tone}">
    ${icon(path)}
    <div>${body}</div>
  </div>`;
}

export function fold(
  path: string,
  title: string,
  body: Markup,
  note: Markup = nothing,
  open = false,
): Markup {
  return html`<details ?open=${open}>
    <summary class="row">
      ${icon(path)}<span class="grow">${title}</span>${note}${icon(mdiChevronDown)}
    </summary>
    <div class="folded">${body}</div>
  </details>`;
}

/** A bar that only illustrates a figure that is written beside it. */
export function bar(percent: number): Markup {
  const width = `${Math.min(100, Math.max(0, percent))}%`;
  return html`<span class="bar" aria-hidden="true"
    ><span style=${styleMap({ width })}></span
  ></span>`;
}

/** A text, if there is one, with no line break between a number and its unit. */
export function paragraph(text: string | null | undefined | false, style = ""): Markup {
  return text
    ? html`<p class=${style}>${text.replace(/(\d) (?=[%°]|m?[AVW]\b|mΩ)/g, "$1\u00a0")}</p>`
    : nothing;
}

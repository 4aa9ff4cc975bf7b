/** What a battery shows before anything is unfolded. */

import { mdiBatteryHeartVariant, mdiChevronDown, mdiHistory, mdiLanDisconnect } from "@mdi/js";
import { html, nothing } from "lit";
import type { Format } from "./format";
import { bar, icon, notice, paragraph, statusChip, type Markup } from "./parts";
import { TEXTS } from "./texts";
import type { Battery } from "./types";

const YEAR_S = 365.25 * 86400;
// The battery's own claim is worth showing once it is this many points from ours.
const CLAIM_DIFFERS = 2;
// Further off than this, naming the month would claim too much.
const MONTH_WITHIN_S = 2 * YEAR_S;

const TONES = { info: "info", warning: "watch", critical: "replace" } as const;

export function activity({ online, mode }: Battery): string {
  return online ? (mode ? TEXTS.mode[mode] : "") : TEXTS.offline;
}

export function header(battery: Battery, name: string): Markup {
  return html`<header class=${battery.status}>
    <span class="badge">${icon(mdiBatteryHeartVariant)}</span>
    <div class="grow">
      <h2>${name}</h2>
      ${paragraph(activity(battery), "minor")}
    </div>
    ${statusChip(battery.status)}
  </header>`;
}

export function headline({ health, reported_soh: claim }: Battery, format: Format): Markup {
  if (!health) return nothing;
  const differs = claim !== null && Math.abs(claim - health.soh) >= CLAIM_DIFFERS;
  return html`<div class="headline">
    <p class="figure">${format.percent(health.soh)}</p>
    <div>
      <h3>${TEXTS.soh}</h3>
      <p class="minor" title=${TEXTS.bandHelp}>
        ${TEXTS.basisAndBand(TEXTS.basis[health.basis], format.percentRange(health.low, health.high))}
      </p>
      ${paragraph(differs && TEXTS.claims(format.percent(claim)), "minor")}
    </div>
  </div>`;
}

export function facts(battery: Battery, format: Format): Markup {
  const { capacity_kwh: capacity, life_used: used, ct_value: cycles } = battery;
  if (capacity === null) return nothing;
  const kwh = (value: number): string => format.quantity(value, "kWh", value < 100 ? 1 : 0);
  const fact = (name: string, value: string, note: string, help?: string): Markup =>
    html`<div title=${help ?? nothing}>
      <dt class="minor">${name}</dt>
      <dd class="value">${value}</dd>
      <dd class="minor">${note}</dd>
    </div>`;
  return html`<dl class="facts">
    ${fact(TEXTS.capacity, kwh(capacity), TEXTS.ofRated(kwh(battery.rated_kwh)))}
    ${fact(TEXTS.endOfLife, ...endOfLife(battery, format))}
    ${
      used === null || cycles === null
        ? nothing
        : fact(
            TEXTS.lifeUsed,
            format.percent(used),
            TEXTS.cycles(format.number(cycles)),
            TEXTS.ctHelp,
          )
    }
  </dl>`;
}

function endOfLife({ health, forecast }: Battery, format: Format): [value: string, note: string] {
  if (!health || !forecast) return [TEXTS.notKnown, ""];
  const { expected, early, late, limit } = forecast;
  const below = TEXTS.below(format.percent(limit));
  if (health.soh <= limit)
    return [health.high < limit ? TEXTS.reached : TEXTS.probablyReached, below];
  if (expected === null || early === null) return [TEXTS.notInSight, below];
  const date =
    expected - health.time < MONTH_WITHIN_S ? format.month(expected) : format.year(expected);
  const first = format.year(early);
  if (late === null) return [date, TEXTS.orLater(first)];
  return [date, first === format.year(late) ? below : `${first}–${format.year(late)}`];
}

/** Why the figures are not, or not yet, what they could be. */
export function conditions(battery: Battery, format: Format): Markup {
  const { backfill, health, hints, online, status } = battery;
  const learning = html`<h3>${TEXTS.learning}</h3>
    <p>${health ? TEXTS.learningHelp : TEXTS.waiting}</p>
    ${hints.map((hint) => paragraph(hint, "sentence"))}`;
  return html`
    ${online || !health ? nothing : notice("info", TEXTS.offlineHelp, mdiLanDisconnect)}
    ${status === "learning" ? notice("learning", learning) : nothing}
    ${
      backfill === null
        ? nothing
        : notice("info", [TEXTS.backfill(format.percent(backfill)), bar(backfill)], mdiHistory)
    }
  `;
}

/** The gravest warning is spelled out. So as not to bury it, the others unfold. */
export function warnings(battery: Battery, format: Format, compact: boolean): Markup {
  return html`${battery.warnings.map(({ severity, title, message, raised_at: raised }, index) =>
    notice(
      TONES[severity],
      html`<details ?open=${index === 0 && !compact}>
        <summary>
          <h3 class="grow">${title}</h3>
          ${icon(mdiChevronDown)}
        </summary>
        ${paragraph(message)} ${paragraph(TEXTS.since(format.day(raised)), "minor")}
      </details>`,
    ),
  )}`;
}

/** What a battery shows before anything is unfolded. */

import {
  mdiBatteryHeartVariant,
  mdiChevronDown,
  mdiHelpCircleOutline,
  mdiHistory,
  mdiLanDisconnect,
} from "@mdi/js";
import { html, nothing } from "lit";
import { factsOf } from "./facts";
import type { Format } from "./format";
import { bar, icon, notice, paragraph, statusChip, type Markup } from "./parts";
import { t } from "./texts";
import type { Battery } from "./types";

// The battery's own claim is worth showing once it is this many points from ours.
const CLAIM_DIFFERS = 2;

const TONES = { info: "info", warning: "watch", critical: "replace" } as const;

/** The explanation that is open, if any, and the way to open or close one. */
export interface Help {
  shown?: string;
  toggle: (text: string) => void;
}

export function activity({ check, online, mode }: Battery): string {
  if (check?.latest?.running) return check.latest.heading;
  return online ? (mode ? t(`mode_${mode}`) : "") : t("offline");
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

/** The answer in words, and the set-up's faults, before any figure. */
export function answer(battery: Battery, admin: boolean): Markup {
  const { repairs, summary } = battery;
  const mend = admin
    ? html`<a href="/config/repairs">${t("repairs")}</a>`
    : paragraph(t("ask_admin"), "minor");
  return html`${paragraph(summary, "summary")}
  ${repairs.length ? notice("setup", [repairs.map((title) => html`<h3>${title}</h3>`), mend]) : nothing}`;
}

export function headline(battery: Battery, format: Format, help: Help): Markup {
  const { dated, entered, health, reported_soh: claim, usual_source: source } = battery;
  if (!health) return nothing;
  const differs = claim !== null && Math.abs(claim - health.soh) >= CLAIM_DIFFERS;
  const text = [t("soh_help"), source].filter(Boolean).join(" ");
  return html`<div class="headline">
      <p class="figure">${format.percent(health.soh)}</p>
      <div class="grow">
        <h3>${dated ? t("soh_on", { date: format.day(health.time) }) : t("soh")}</h3>
        <p class="minor">
          ${t(`basis_${entered ? "entered" : health.basis}`)} ·
          ${t("likely", { range: format.percentRange(health.low, health.high) })}
        </p>
        ${paragraph(differs && t("claims", { soh: format.percent(claim) }), "minor")}
      </div>
      <button
        class="ask"
        aria-label=${t("explain")}
        aria-expanded=${help.shown === text}
        @click=${() => {
          help.toggle(text);
        }}
      >
        ${icon(mdiHelpCircleOutline)}
      </button>
    </div>
    ${paragraph(help.shown === text && text, "quiet")}`;
}

export function facts(battery: Battery, format: Format, help: Help): Markup {
  const all = factsOf(battery, format);
  if (!all.length) return nothing;
  return html`<div class="facts">
      ${all.map(
        (fact) =>
          html`<button
            aria-expanded=${help.shown === fact.help}
            @click=${() => {
              help.toggle(fact.help);
            }}
          >
            <span class="minor term">${fact.name}</span>
            <span class="value">${fact.value}</span>
            <span class="minor">${fact.note}</span>
          </button>`,
      )}
    </div>
    ${paragraph(all.some((fact) => fact.help === help.shown) && help.shown, "quiet")}`;
}

/** Why the figures are not, or not yet, what they could be. */
export function conditions({ backfill, health, online }: Battery, format: Format): Markup {
  const progress = (done: number): Markup =>
    notice("info", [t("backfill", { done: format.percent(done) }), bar(done)], mdiHistory);
  return html`${online || !health ? nothing : notice("info", t("offline_help"), mdiLanDisconnect)}
  ${backfill === null ? nothing : progress(backfill)}`;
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
        ${paragraph(message)} ${paragraph(t("since", { date: format.day(raised) }), "minor")}
      </details>`,
    ),
  )}`;
}

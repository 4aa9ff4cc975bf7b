/** Guided checks: the offer, which is folded, and the latest run, which never is. */

import { mdiClipboardPulseOutline } from "@mdi/js";
import { html, nothing } from "lit";
import type { Format } from "./format";
import { fold, notice, paragraph, type Markup } from "./parts";
import { t } from "./texts";
import type { Battery, CheckKind } from "./types";

export type Action = "start_check" | "cancel_check";
export type Act = (action: Action, kind: CheckKind) => void;

/** Asks before a capacity test is started or cancelled. Escape answers no. */
export function confirmation(action: Action, answer: (confirmed: boolean) => void): Markup {
  const closed = (event: Event): void => {
    answer((event.target as HTMLDialogElement).returnValue === "yes");
  };
  return html`<dialog
    role="alertdialog"
    aria-labelledby="question"
    aria-describedby="consequence"
    @close=${closed}
  >
    <h3 id="question">${t(`${action}_question`)}</h3>
    <p id="consequence">${t(`${action}_consequence`)}</p>
    <form method="dialog">
      <button class="action">${t(`${action}_no`)}</button>
      <button class="action confirm" value="yes">${t(`${action}_yes`)}</button>
    </form>
  </dialog>`;
}

export function latestCheck({ check, may_control }: Battery, format: Format, act: Act): Markup {
  if (!check?.latest) return nothing;
  const { heading, kind, message, next, running, until } = check.latest;
  const timing = until
    ? t("until", { time: format.clock(Date.parse(until) / 1000) })
    : t("step_waits");
  const cancel = html`<button
    class="action"
    @click=${() => {
      act("cancel_check", kind);
    }}
  >
    ${t("cancel")}
  </button>`;
  const body = html`<div class="offer">
      <h3 class="grow">${heading}</h3>
      ${running && may_control ? cancel : nothing}
    </div>
    ${paragraph(message)} ${paragraph(running && timing, "minor")} ${paragraph(next, "minor")}`;
  return notice(running ? "info" : "watch", body, mdiClipboardPulseOutline);
}

export function checkOffers({ check, may_control, online }: Battery, act: Act): Markup {
  if (!check || !may_control || check.latest?.running) return nothing;
  const offer = (kind: CheckKind): Markup =>
    html`<div class="offer">
      <div class="grow">
        <h3>${check.names[kind]}</h3>
        ${paragraph(t(`check_${kind}_help`), "minor")}
      </div>
      <button
        class="action"
        aria-label="${t("start")}: ${check.names[kind]}"
        ?disabled=${!online}
        @click=${() => {
          act("start_check", kind);
        }}
      >
        ${t("start")}
      </button>
    </div>`;
  return fold(
    mdiClipboardPulseOutline,
    t("check"),
    html`${offer("quick")} ${paragraph(check.outlook, "outlook")} ${offer("capacity")}
    ${paragraph(t("check_note"), "minor")}`,
  );
}

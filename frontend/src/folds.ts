/** The details that are folded away. */

import {
  mdiChevronDown,
  mdiClipboardPulseOutline,
  mdiFlaskOutline,
  mdiTimerSand,
  mdiViewAgendaOutline,
} from "@mdi/js";
import { html, noChange, nothing } from "lit";
import type { Format } from "./format";
import { DOMAIN, type Hass } from "./hass";
import { bar, icon, paragraph, type Markup } from "./parts";
import { TEXTS } from "./texts";
import type { Battery, Check, CheckKind, Result } from "./types";

export type Act = (action: string, data?: object) => void;

/** `open` unfolds it; only the user folds it again. */
function fold(path: string, title: string, body: Markup, open = false): Markup {
  return html`<details .open=${open || noChange}>
    <summary class="row">
      ${icon(path)}<span class="grow">${title}</span>${icon(mdiChevronDown)}
    </summary>
    <div class="folded">${body}</div>
  </details>`;
}

function pair(name: string, value: unknown): Markup {
  return html`<div class="pair">
    <dt>${name}</dt>
    <dd>${value}</dd>
  </div>`;
}

/** Spell out a key that has no text, as a plugin's may not. */
function spelled(key: string): string {
  return key.charAt(0).toUpperCase() + key.slice(1).replaceAll("_", " ");
}

export function ageing({ advice, causes, forecast }: Battery, format: Format): Markup {
  if (!causes.length) return nothing;
  const fade = forecast?.fade_per_year ?? 0;
  return fold(
    mdiTimerSand,
    TEXTS.ageing,
    html`${paragraph(fade > 0 && TEXTS.fade(format.number(fade, 1)))}
      <dl class="shares">
        ${causes.map(({ name, share }) => pair(name, [bar(share), format.percent(share)]))}
      </dl>
      ${paragraph(TEXTS.ageingHelp, "minor")} ${paragraph(advice, "sentence")}`,
  );
}

export function methods(battery: Battery, format: Format, hass: Hass): Markup {
  const result = ({ key, value, unit, precision }: Result): Markup => {
    const sensor = `component.${DOMAIN}.entity.sensor.${key}`;
    return pair(
      hass.localize(`${sensor}.name`) || spelled(key),
      typeof value === "number"
        ? format.quantity(value, unit, precision)
        : hass.localize(`${sensor}.state.${value}`) || spelled(value),
    );
  };
  const { measurement: last } = battery;
  const measured =
    last && TEXTS.measured(format.percent(last.soh), format.day(last.time), last.method);
  const hints = battery.status === "learning" ? [] : battery.hints;
  return fold(
    mdiFlaskOutline,
    TEXTS.methods,
    html`${battery.methods.map(
      ({ key, reason, results }) =>
        html`<section>
          <h3>${TEXTS.methodNames[key] ?? spelled(key)}</h3>
          ${paragraph(key === "capacity" && measured, "quiet")}
          ${paragraph(reason, "sentence quiet")}
          ${results.length ? html`<dl>${results.map(result)}</dl>` : nothing}
        </section>`,
    )}
    ${
      hints.length
        ? html`<section>
            <h3>${TEXTS.hints}</h3>
            ${hints.map((hint) => paragraph(hint, "sentence quiet"))}
          </section>`
        : nothing
    }`,
  );
}

export function packs({ packs }: Battery): Markup {
  if (!packs.length) return nothing;
  return fold(
    mdiViewAgendaOutline,
    TEXTS.packs,
    html`<dl>
        ${packs.map(({ name, grade }) => pair(name, grade ? TEXTS.grade(grade.toUpperCase()) : TEXTS.noGrade))}
      </dl>
      ${paragraph(TEXTS.gradeHelp, "minor")}`,
  );
}

export function check({ check, online }: Battery, format: Format, act: Act): Markup {
  if (!check) return nothing;
  const offer = (kind: CheckKind): Markup =>
    html`<div class="offer">
      <div class="grow">
        <h3>${TEXTS.checks[kind]}</h3>
        ${paragraph(TEXTS.checkHelp[kind], "minor")}
      </div>
      <button
        class="action"
        aria-label="${TEXTS.start}: ${TEXTS.checks[kind]}"
        ?disabled=${!online}
        @click=${() => {
          act("start_check", { check: kind });
        }}
      >
        ${TEXTS.start}
      </button>
    </div>`;
  const offers = html`${offer("quick")}${offer("capacity")}${paragraph(TEXTS.checkNote, "minor")}`;
  const body = html`<div aria-live="polite">${progress(check, format, act)}</div>
    ${check.running ? nothing : offers}`;
  return fold(mdiClipboardPulseOutline, TEXTS.check, body, check.running !== null);
}

function progress({ running, message, until }: Check, format: Format, act: Act): Markup {
  if (!running) return paragraph(message);
  return html`<div class="offer">
      <h3 class="grow">${TEXTS.running(TEXTS.checks[running])}</h3>
      <button
        class="action"
        @click=${() => {
          act("cancel_check");
        }}
      >
        ${TEXTS.cancel}
      </button>
    </div>
    ${paragraph(message)}
    ${paragraph(until && TEXTS.until(format.clock(Date.parse(until) / 1000)), "minor")}`;
}

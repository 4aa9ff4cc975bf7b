import { mdiFileDocumentOutline, mdiOpenInNew } from "@mdi/js";
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { bank } from "./bank";
import { bankStyles } from "./bank-styles";
import { batteryStyles } from "./battery-styles";
import { calibration } from "./calibration";
import "./chart";
import { chartStyles } from "./chart-styles";
import { checkOffers, confirmation, latestCheck, type Act, type Action } from "./check";
import { evidence, isNotJustWear, lossSplit } from "./evidence";
import * as folds from "./folds";
import { Format } from "./format";
import * as glance from "./glance";
import { DOMAIN, type Hass, type Message, type Refusal } from "./hass";
import { icon, notice, paragraph, type Markup } from "./parts";
import { sharedStyles } from "./styles";
import { explain, t } from "./texts";
import type { Battery, CheckKind, History } from "./types";

const LINK_LIFE_S = 3600;

/** Everything about one battery, below its name. */
@customElement("battery-health-battery")
export class BatteryView extends LitElement {
  static override styles = [sharedStyles, chartStyles, batteryStyles, bankStyles];

  @property({ attribute: false }) hass!: Hass;
  @property({ attribute: false }) battery!: Battery;
  @property({ attribute: false }) entryId!: string;
  @property({ type: Boolean }) compact = false;
  @state() private history?: History;
  @state() private error?: string;
  @state() private help?: string;
  /** What the user is being asked to confirm for a capacity test. */
  @state() private asked?: Action;
  /** The place of the cell that the user has chosen. */
  @state() private cell?: string;
  private requested?: string;
  /** An action is on its way, so a second tap is not sent. */
  private sending = false;
  /** The user has just acted, and is to be shown the result. */
  private following = false;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("entryId")) this.history = this.error = this.asked = undefined;
    const before = changed.get("battery")?.check?.latest;
    // A refusal is void once a check has begun or ended.
    if (changed.has("battery") && before?.running !== this.battery.check?.latest?.running) {
      this.error = undefined;
    }
    const wanted = `${this.entryId} ${this.hass.locale.language} ${this.battery.revision}`;
    if (!this.compact && wanted !== this.requested) void this.loadHistory(wanted);
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("asked")) this.renderRoot.querySelector("dialog")?.showModal();
    const answered = changed.has("error") && this.error;
    const before = (changed.get("battery") as Battery | undefined)?.check?.latest;
    const moved = changed.has("battery") && before?.running !== this.battery.check?.latest?.running;
    if (answered || (moved && this.following)) {
      this.following = false;
      const notices = this.renderRoot.querySelector<HTMLElement>(".answer");
      notices?.focus({ preventScroll: true });
      notices?.scrollIntoView({ block: "center" });
    }
  }

  protected override render(): Markup {
    const { battery, compact, error, hass } = this;
    const format = new Format(hass);
    return html`<div class="glance">
        ${glance.answer(battery, hass.user?.is_admin ?? false)}
        <div class="answer" tabindex="-1" aria-live="polite">
          ${error ? html`<div role="alert">${notice("replace", paragraph(error))}</div>` : nothing}
          ${latestCheck(battery, format, this.act)}
        </div>
        ${glance.conditions(battery, format)}
        ${battery.status === "setup" ? nothing : this.renderFigures(format)}
        ${glance.warnings(battery, format, compact)} ${compact ? nothing : calibration(battery)}
      </div>
      ${compact ? nothing : this.renderFolds(format)}
      ${this.asked ? confirmation(this.asked, this.answer) : nothing}`;
  }

  private renderFigures(format: Format): Markup {
    const { battery, history } = this;
    const help = {
      shown: this.help,
      toggle: (text: string) => (this.help = text === this.help ? undefined : text),
    };
    const headline = glance.headline(battery, format, help);
    if (this.compact) return headline;
    const chart = html`<battery-health-chart
      .battery=${battery}
      .history=${history}
      .format=${format}
    ></battery-health-chart>`;
    return html`${headline} ${isNotJustWear(battery) ? lossSplit(battery, format) : nothing}
    ${glance.facts(battery, format, help)} ${history ? chart : nothing}`;
  }

  private renderFolds(format: Format): Markup {
    const { battery, history } = this;
    const figures = [
      evidence(battery, history?.curves ?? null, format),
      folds.ageing(battery, format),
    ];
    const choice = { place: this.cell, choose: (place: string) => (this.cell = place) };
    return html`<div class="folds">
      ${battery.status === "setup" ? nothing : figures}
      ${bank(battery, history?.cells ?? null, choice, format)} ${folds.methods(battery, format)}
      ${checkOffers(battery, this.act)}
      <button class="row" @click=${this.openReport}>
        ${icon(mdiFileDocumentOutline)}<span class="grow">${t("report")}</span>
        ${icon(mdiOpenInNew)}
      </button>
    </div>`;
  }

  private async loadHistory(wanted: string): Promise<void> {
    this.requested = wanted;
    try {
      const message = {
        type: `${DOMAIN}/history`,
        config_entry_id: this.entryId,
        language: this.hass.locale.language,
      };
      const history = await this.hass.callWS<History>(message);
      if (this.requested === wanted) this.history = history;
    } catch {
      this.requested = undefined; // It is reloading; its next summary asks again.
    }
  }

  private async openReport(): Promise<void> {
    // A pop-up blocker allows a window only during the click, so it opens before its link.
    const tab = window.open("", "_blank");
    const link = await this.send<{ path: string }>({
      type: "auth/sign_path",
      path: `/api/${DOMAIN}/report/${this.entryId}?language=${this.hass.locale.language}`,
      expires: LINK_LIFE_S,
    });
    if (link) (tab ?? window).location.assign(this.hass.hassUrl(link.path));
    else tab?.close();
  }

  /** A capacity test takes the backup away for hours, so the user is asked first. */
  private readonly act: Act = (action, kind) => {
    if (kind === "capacity") this.asked = action;
    else void this.run(action, kind);
  };

  private readonly answer = (confirmed: boolean): void => {
    if (confirmed && this.asked) void this.run(this.asked, "capacity");
    this.asked = undefined;
  };

  private async run(action: Action, check: CheckKind): Promise<void> {
    if (this.sending) return;
    this.sending = this.following = true;
    await this.send({
      type: "call_service",
      domain: DOMAIN,
      service: action,
      service_data: { config_entry_id: this.entryId, ...(action === "start_check" && { check }) },
    });
    this.sending = false;
  }

  /** Return the answer to a command, or show why there is none. */
  private async send<T>(message: Message): Promise<T | undefined> {
    this.error = undefined;
    try {
      return await this.hass.callWS<T>(message);
    } catch (error) {
      this.error = await explain(this.hass, error as Refusal);
      return undefined;
    }
  }
}

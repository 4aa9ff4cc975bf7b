import { mdiFileDocumentOutline, mdiOpenInNew } from "@mdi/js";
import { html, LitElement, nothing, type PropertyValues } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import "./chart";
import * as folds from "./folds";
import { Format } from "./format";
import * as glance from "./glance";
import { DOMAIN, type Hass } from "./hass";
import { icon, notice, type Markup } from "./parts";
import { batteryStyles, sharedStyles } from "./styles";
import { TEXTS } from "./texts";
import type { Battery, History } from "./types";

/** Everything about one battery, below its name. */
@customElement("battery-health-battery")
export class BatteryView extends LitElement {
  static override styles = [sharedStyles, batteryStyles];

  @property({ attribute: false }) hass!: Hass;
  @property({ attribute: false }) battery!: Battery;
  @property({ attribute: false }) entryId!: string;
  @property({ type: Boolean }) compact = false;
  @state() private history?: History;
  @state() private error?: string;
  private requested?: string;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("entryId")) this.history = this.error = undefined;
    const wanted = `${this.entryId} ${this.battery.revision}`;
    if (!this.compact && wanted !== this.requested) void this.loadHistory(wanted);
  }

  protected override render(): Markup {
    const { battery, compact, hass, history } = this;
    const format = new Format(hass);
    return html`<div class="glance">
        ${glance.headline(battery, format)}
        ${compact ? nothing : [glance.facts(battery, format), glance.conditions(battery, format)]}
        ${
          compact || !history
            ? nothing
            : html`<battery-health-chart
                .battery=${battery}
                .history=${history}
                .format=${format}
              ></battery-health-chart>`
        }
        ${glance.warnings(battery, format, compact)}
      </div>
      ${compact ? nothing : this.renderFolds(format)}`;
  }

  private renderFolds(format: Format): Markup {
    const { battery, error } = this;

    return html`<div class="folds">
      ${folds.ageing(battery, format)} ${folds.methods(battery, format, this.hass)}
      ${folds.packs(battery)}
      ${folds.check(battery, format, (action, data) => void this.call(action, data))}
      <div role="alert">${error ? notice("replace", error) : nothing}</div>
      <button class="row" @click=${this.openReport}>
        ${icon(mdiFileDocumentOutline)}<span class="grow">${TEXTS.report}</span>
        ${icon(mdiOpenInNew)}
      </button>
    </div>`;
  }

  private async loadHistory(wanted: string): Promise<void> {
    this.requested = wanted;
    try {
      const message = { type: `${DOMAIN}/history`, config_entry_id: this.entryId };
      const history = await this.hass.callWS<History>(message);
      if (this.requested === wanted) this.history = history;
    } catch {
      this.requested = undefined; // It is reloading; its next summary asks again.
    }
  }

  private async openReport(): Promise<void> {
    const link = await this.call<{ path: string }>("get_report_link", {}, true);
    if (link) window.open(this.hass.hassUrl(link.path), "_blank", "noopener");
  }

  /** Run one of the integration's actions on this battery, and show why if it fails. */
  private async call<T>(
    action: string,
    data: object = {},
    answers = false,
  ): Promise<T | undefined> {
    this.error = undefined;
    try {
      const { response } = await this.hass.callWS<{ response?: T }>({
        type: "call_service",
        domain: DOMAIN,
        service: action,
        service_data: { config_entry_id: this.entryId, ...data },
        return_response: answers,
      });
      return response;
    } catch (error) {
      const { message } = error as { message?: string };
      this.error = message?.replace("Validation error: ", "") ?? TEXTS.noConnection;
      return undefined;
    }
  }
}

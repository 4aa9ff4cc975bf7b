import { html, LitElement, nothing, svg, type PropertyValues, type SVGTemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { chartStyles } from "./chart-styles";
import type { Format } from "./format";
import { paragraph, type Markup } from "./parts";
import { HEIGHT, INSET, Plot, type Sample } from "./plot";
import { sharedStyles } from "./styles";
import { t } from "./texts";
import type { Battery, History } from "./types";

// Fewer days than this make no curve.
const MIN_POINTS = 3;
// The cursor's reach, and the length of its step, in pixels.
const NEAR_PX = 4;
const MOVES: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -1000,
  End: 1000,
};
const LABEL_PX = 16;
const FLOOR = HEIGHT - INSET.bottom;

/** SOH over the battery's life, with a cursor for pointer, touch and keyboard. */
@customElement("battery-health-chart")
export class Chart extends LitElement {
  static override styles = [sharedStyles, chartStyles];

  @property({ attribute: false }) battery!: Battery;
  @property({ attribute: false }) history!: History;
  @property({ attribute: false }) format!: Format;
  @state() private width = 0;
  @state() private cursor?: Sample;
  private plot!: Plot;
  private readonly observer = new ResizeObserver(([entry]) => {
    // Drawing within the observer's own call would be reported as a loop.
    requestAnimationFrame(() => (this.width = Math.floor(entry?.contentRect.width ?? 0)));
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.hidden = this.history.points.length < MIN_POINTS;
    if (changed.size > 1 || !changed.has("cursor")) {
      this.plot = new Plot(this.battery, this.history, this.width);
    }
  }

  protected override render(): Markup {
    const { cursor, plot, width } = this;
    const shown = cursor ?? plot.past.at(-1);
    if (this.hidden || !shown) return nothing;
    const lines = this.describe(shown);
    const later = plot.x(shown.time) > width / 2;
    return html`<div
        class="plot"
        role="slider"
        tabindex="0"
        aria-label=${t("chart")}
        aria-valuenow=${Math.round((100 * (shown.time - plot.start)) / (plot.end - plot.start))}
        aria-valuetext=${lines.join(". ")}
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @keydown=${this.press}
      >
        <svg height=${HEIGHT} aria-hidden="true">
          ${width ? guard([plot], () => this.draw()) : nothing}
          ${cursor ? this.drawCursor(cursor) : nothing}
        </svg>
        ${
          cursor
            ? html`<div class="tip ${later ? "left" : "right"}">
                ${lines.map((l) => paragraph(l))}
              </div>`
            : nothing
        }
      </div>
      ${this.renderLegend()}`;
  }

  private renderLegend(): Markup {
    const { measurements, usual, warnings } = this.history;
    const keys = [
      [
        "estimate",
        true,
        svg`<rect class="band" width="16" height="10" /><path class="soh" d="M0 5h16" />`,
      ],
      [
        "basis_measured",
        measurements.length,
        svg`<circle class="measurement" cx="8" cy="5" r="2.5" />`,
      ],
      ["usual", usual.length, svg`<rect class="usual" width="16" height="10" />`],
      ["forecast", this.plot.future.length, svg`<path class="soh ahead" d="M0 5h16" />`],
      ["warning", warnings.length, mark(8, 10)],
    ] as const;
    return html`<div class="legend minor" aria-hidden="true">
      ${keys.map(([key, used, symbol]) =>
        used ? html`<span><svg width="16" height="10">${symbol}</svg>${t(key)}</span>` : nothing,
      )}
    </div>`;
  }

  private draw(): SVGTemplateResult {
    const { battery, format, history, plot, width } = this;
    const right = width - INSET.right;
    const { forecast, warranty } = battery;
    const level = (
      name: string,
      soh: number,
      until: number,
      above: boolean,
    ): SVGTemplateResult => svg`
      <path class="limit" d="M${INSET.left} ${plot.y(soh)}H${until}" />
      <text x=${INSET.left + 4} y=${plot.y(soh) + (above ? -4 : 12)}>${name} ${format.percent(soh)}</text>`;
    const covered = warranty ? Math.min(right, plot.x(warranty.ends)) : 0;
    // A line is named above itself, unless the other is in the way.
    const gap = warranty && forecast ? plot.y(warranty.soh) - plot.y(forecast.limit) : Infinity;
    return svg`
      ${plot.sohTicks(format).map(
        ({ at, label }) => svg`
        <path class="grid" d="M${INSET.left} ${at}H${right}" />
        <text x=${INSET.left - 6} y=${at + 4} text-anchor="end">${label}</text>`,
      )}
      ${plot.timeTicks(format).map(
        ({ at, label }) => svg`
        <path class="grid" d="M${at} ${FLOOR}v4" />
        <text x=${at} y=${HEIGHT - 5} text-anchor="middle">${label}</text>`,
      )}
      <path class="grid" d="M${INSET.left} ${FLOOR}H${right}" />
      <svg width=${width} height=${FLOOR}>
        <polygon class="usual" points=${plot.band(history.usual)} />
        <polygon class="band" points=${plot.band(plot.past)} />
        <polygon class="band ahead" points=${plot.band(plot.future)} />
        ${plot
          .dots(history.measurements)
          .map(
            ({ time, soh }) =>
              svg`<circle class="measurement" cx=${plot.x(time)} cy=${plot.y(soh)} r="1.5" />`,
          )}
        <polyline class="soh" points=${plot.line(plot.past)} />
        <polyline class="soh ahead" points=${plot.line(plot.future)} />
      </svg>
      ${forecast ? level(t("end_of_life"), forecast.limit, right, gap >= 0 || gap < -LABEL_PX) : nothing}
      ${warranty && covered > INSET.left ? level(t("warranty"), warranty.soh, covered, gap < 0 || gap > LABEL_PX) : nothing}
      ${history.warnings.map(({ time }) => mark(Math.max(INSET.left, plot.x(time)), FLOOR))}`;
  }

  private drawCursor({ time, soh }: Sample): SVGTemplateResult {
    const x = this.plot.x(time);
    return svg`<path class="cursor" d="M${x} ${INSET.top}V${FLOOR}" />
      <circle class="spot" cx=${x} cy=${this.plot.y(soh)} r="4" />`;
  }

  private describe({ time, soh, low, high, basis }: Sample): string[] {
    const { format, history, plot } = this;
    const near = (other: { time: number }): boolean =>
      Math.abs(plot.x(other.time) - plot.x(time)) <= NEAR_PX;
    const ahead = basis === "forecast";
    return [
      `${ahead ? format.month(time) : format.day(time)}: ${format.percent(soh, ahead ? 0 : 1)}`,
      t("likely", { range: format.percentRange(low, high) }),
      ahead ? t("forecast") : t(`basis_${basis}`),
      ...history.warnings.filter(near).map(({ title }) => `${t("warning")}: ${title}`),
    ];
  }

  /** Put the cursor on the sample nearest to a position. */
  private moveTo(x: number, allowed: (sample: Sample) => boolean = () => true): void {
    const { plot } = this;
    const distance = (sample: Sample): number => Math.abs(plot.x(sample.time) - x);
    const samples = [...plot.past, ...plot.future.slice(1)].filter(allowed);
    if (samples.length) this.cursor = samples.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  }

  private point(event: PointerEvent): void {
    this.moveTo(event.clientX - this.getBoundingClientRect().left);
  }

  private leave(event: Event): void {
    // A finger leaves as it lifts, and that is when the values can be read.
    if (!(event instanceof PointerEvent && event.pointerType === "touch")) this.cursor = undefined;
  }

  private press(event: KeyboardEvent): void {
    if (event.key === "Escape") this.cursor = undefined;
    const move = MOVES[event.key];
    const from = this.cursor ?? this.plot.past.at(-1);
    if (!move || !from) return;
    event.preventDefault();
    this.cursor = from;
    this.moveTo(
      this.plot.x(from.time) + move * NEAR_PX,
      ({ time }) => (time - from.time) * move > 0,
    );
  }
}

function mark(x: number, y: number): SVGTemplateResult {
  return svg`<path class="warning" d="M${x} ${y - 9}l5 9h-10z" />`;
}

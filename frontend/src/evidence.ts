/** What the state of health rests on, and what the loss is made of. */

import { mdiChartBellCurveCumulative } from "@mdi/js";
import { html, nothing, svg, type SVGTemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { CurvePlot } from "./curve-plot";
import type { Format } from "./format";
import { fold, paragraph, type Markup } from "./parts";
import { t } from "./texts";
import type { Battery, Curve, Curves } from "./types";

export function evidence(battery: Battery, curves: Curves | null, format: Format): Markup {
  const { hints, measurement: last } = battery;
  if (!curves && !last && !hints.length) return nothing;
  const measured = last
    ? html`<section>
        ${paragraph(t("measured", { soh: format.percent(last.soh), date: format.day(last.time) }))}
        ${paragraph(t("method", { method: last.method }), "minor")}
      </section>`
    : nothing;
  const surer = html`<section>
    <h3>${t("hints")}</h3>
    ${hints.map((hint) => paragraph(hint, "quiet"))}
  </section>`;
  return fold(
    mdiChartBellCurveCumulative,
    t("evidence"),
    html`${measured} ${curves ? curveChart(curves, format) : nothing}
    ${isNotJustWear(battery) ? nothing : lossSplit(battery, format)}
    ${hints.length ? surer : nothing}`,
  );
}

/** Such a loss is shown at a glance, and plain wear only among the evidence. */
export function isNotJustWear({ loss }: Battery): boolean {
  return Boolean(loss && loss.imbalance + loss.weak_cell);
}

/** The rated capacity as one bar: what is left, what can come back and what cannot. */
export function lossSplit({ health, loss }: Battery, format: Format): Markup {
  if (!health || !loss) return nothing;
  const all = [
    ["holds", health.soh],
    ["imbalance", loss.imbalance],
    ["weak_cell", loss.weak_cell],
    ["wear", loss.wear],
  ] as const;
  const shares = all.filter(([, share]) => share);
  return html`<div>
    <div class="split" aria-hidden="true">
      ${shares.map(([kind, flex]) => html`<span class=${kind} style=${styleMap({ flex })}></span>`)}
    </div>
    <div class="legend minor">
      ${shares.map(
        ([kind, share]) =>
          html`<span><i class=${kind}></i>${t(`loss_${kind}`)} ${format.percent(share)}</span>`,
      )}
    </div>
    ${paragraph(Math.round(health.soh) + loss.imbalance > 100 && t("loss_above_rating"), "minor")}
  </div>`;
}

function curveChart(curves: Curves, format: Format): Markup {
  const plot = new CurvePlot(curves);
  const shown = (["first", "latest"] as const).flatMap((kind) => {
    const curve = curves[kind];
    return curve ? [{ kind, curve }] : [];
  });
  const lines = (kind: string, { counted, inferred }: Curve): SVGTemplateResult => svg`
    <polyline class="soh ${kind}" points=${plot.line(counted)} />
    <polyline class="soh ahead ${kind}" points=${plot.line([...counted.slice(-1), ...inferred])} />`;
  return html`<section>
    <h3>${t("curve")}</h3>
    <figure>
      <svg role="img" aria-label=${t("curve")}>
        ${plot.voltTicks(format).map(
          ({ at, label }) => svg`
          <line class="grid" x2="100%" y1="${at}%" y2="${at}%" />
          <text x="-6" y="${at}%" dy="4" text-anchor="end">${label}</text>`,
        )}
        ${plot
          .chargeTicks(format)
          .map(
            ({ at, label }) =>
              svg`<text x="${at}%" y="100%" dy="16" text-anchor="middle">${label}</text>`,
          )}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          ${shown.map(({ kind, curve }) => lines(kind, curve))}
        </svg>
      </svg>
    </figure>
    <div class="legend minor">
      ${shown.map(
        ({ kind, curve }) =>
          html`<span
            ><i class=${kind}></i>${t(`curve_${kind}`, { date: format.day(curve.time) })}</span
          >`,
      )}
    </div>
    ${paragraph(t("curve_help"), "minor")}
  </section>`;
}

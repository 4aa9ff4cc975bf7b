/** The calibration that is due, what the last one gained, and a reserve that falls short. */

import { mdiBatteryAlertVariantOutline, mdiTargetVariant } from "@mdi/js";
import { html, nothing } from "lit";
import { notice, paragraph, type Markup } from "./parts";
import { t } from "./texts";
import type { Battery } from "./types";

export function calibration({ calibration: due, calibrated, reserve }: Battery): Markup {
  const offer = due
    ? html`<h3>${t("calibration")}</h3>
        ${paragraph(due.message)}
        ${paragraph(t(`calibration_${due.kind}`, { soc: String(due.soc_percent) }), "minor")}`
    : paragraph(calibrated);
  return html`${due || calibrated ? notice("info", offer, mdiTargetVariant) : nothing}
  ${reserve ? notice("info", paragraph(reserve), mdiBatteryAlertVariantOutline) : nothing}`;
}

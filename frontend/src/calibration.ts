/** The calibration that is due, what the last one gained, and a reserve that falls short. */

import { mdiBatteryAlertVariantOutline, mdiTargetVariant } from "@mdi/js";
import { html, nothing } from "lit";
import { notice, paragraph, type Markup } from "./parts";
import { t } from "./texts";

/** What presentation/planning.py sends. */
export interface Planning {
  calibration: {
    kind: "full_charge" | "deep_discharge";
    soc_percent: number;
    message: string;
  } | null;
  calibrated: { message: string } | null;
  reserve: { message: string } | null;
}

export function calibration(battery: Planning & { summary: string }): Markup {
  const { calibration: due, calibrated, reserve, summary } = battery;
  const offer = due
    ? html`<h3>${t("calibration")}</h3>
        ${paragraph(!summary.includes(due.message) && due.message)}
        ${paragraph(t(`calibration_${due.kind}`, { soc: String(due.soc_percent) }))}`
    : paragraph(calibrated?.message);
  return html`${due || calibrated ? notice("info", offer, mdiTargetVariant) : nothing}
  ${reserve ? notice("info", paragraph(reserve.message), mdiBatteryAlertVariantOutline) : nothing}`;
}

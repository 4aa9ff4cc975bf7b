/** The three figures under the state of health, each with its explanation. */

import type { Format } from "./format";
import { t } from "./texts";
import type { Battery, Forecast, Health } from "./types";

const YEAR_S = 365.25 * 86400;
// Further off than this, naming the month would claim too much.
const MONTH_WITHIN_S = 2 * YEAR_S;

export interface Fact {
  name: string;
  value: string;
  note: string;
  help: string;
}

export function factsOf(battery: Battery, format: Format): Fact[] {
  const { capacity_kwh: capacity, cycles, forecast, health } = battery;
  if (capacity === null || !health) return [];
  const kwh = (value: number): string => format.quantity(value, "kWh", value < 100 ? 1 : 0);
  const facts = [
    {
      name: t("capacity"),
      value: kwh(capacity),
      note: t("of_rated", { rated: kwh(battery.rated_kwh) }),
      help: t("capacity_help"),
    },
  ];
  if (forecast) {
    facts.push({
      name: t("end_of_life"),
      ...endOfLife(health, forecast, format),
      help: t("end_of_life_help", { limit: format.percent(forecast.limit) }),
    });
  }
  if (cycles) {
    const { count, since } = cycles;
    facts.push({
      name: t("cycles"),
      value: format.number(count),
      note: since === null ? t("in_all") : t("cycles_since", { date: format.month(since) }),
      help: t("cycles_help"),
    });
  }
  return facts;
}

export function endOfLife(
  health: Health,
  { expected, early, late, limit }: Forecast,
  format: Format,
): Pick<Fact, "value" | "note"> {
  const below = t("below", { soh: format.percent(limit) });
  if (health.soh <= limit) {
    const note = expected === null ? below : t("reached_by", { date: format.month(expected) });
    return { value: t(health.high < limit ? "reached" : "likely_reached"), note };
  }
  if (expected === null || early === null) return { value: t("not_in_sight"), note: below };
  const near = expected - health.time < MONTH_WITHIN_S;
  const value = near ? format.month(expected) : format.year(expected);
  const first = format.year(early);
  if (late === null) return { value, note: t("or_later", { date: first }) };
  return { value, note: first === format.year(late) ? below : `${first}–${format.year(late)}` };
}

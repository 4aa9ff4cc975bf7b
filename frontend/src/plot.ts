/** The chart's geometry: what lies where, apart from how it is drawn. */

import type { Format } from "./format";
import type { Battery, Health, History, Measurement } from "./types";

const DAY_S = 86400;
const YEAR_S = 365.25 * DAY_S;

// Points of SOH kept free below the lowest line.
const MARGIN = 4;
const DOT_SPACING_PX = 4;
const TICK_SPACING_PX = 72;

export const HEIGHT = 168;
export const INSET = { top: 10, right: 6, bottom: 22, left: 38 };

export type Sample = Omit<Health, "basis"> & { basis: Health["basis"] | "forecast" };

export interface Tick {
  at: number;
  label: string;
}

export class Plot {
  readonly past: Sample[];
  readonly future: Sample[];
  readonly start: number;
  readonly end: number;
  private readonly bottom: number;
  private readonly top: number;

  constructor(
    battery: Battery,
    history: History,
    readonly width: number,
  ) {
    this.past = history.points;
    this.start = this.past[0]?.time ?? 0;
    this.future = history.forecast.map((sample) => ({ ...sample, basis: "forecast" }));
    this.end = (this.future.at(-1) ?? this.past.at(-1))?.time ?? 0;
    const values = [
      ...this.past.flatMap(({ low, high }) => [low, high]),
      ...history.usual.map(({ soh }) => soh),
      (battery.forecast?.limit ?? 100) - MARGIN,
      (battery.warranty?.soh ?? 100) - MARGIN,
    ];
    this.bottom = Math.max(0, 5 * Math.floor(Math.min(...values) / 5));
    this.top = Math.max(102, ...values);
  }

  x(time: number): number {
    const share = (time - this.start) / (this.end - this.start);
    return INSET.left + share * (this.width - INSET.left - INSET.right);
  }

  y(soh: number): number {
    const share = (this.top - soh) / (this.top - this.bottom);
    return INSET.top + share * (HEIGHT - INSET.top - INSET.bottom);
  }

  /** The points of a polyline. */
  line(samples: Sample[], key: "soh" | "low" | "high" = "soh"): string {
    return samples
      .map((s) => `${this.x(s.time).toFixed(1)},${this.y(s[key]).toFixed(1)}`)
      .join(" ");
  }

  /** Where measurements would hide each other, the middle one stands for them. */
  dots(measurements: Measurement[]): Measurement[] {
    const columns = new Map<number, Measurement[]>();
    for (const each of measurements) {
      const column = Math.floor(this.x(each.time) / DOT_SPACING_PX);
      columns.set(column, [...(columns.get(column) ?? []), each]);
    }
    return [...columns.values()].flatMap(
      (all) => all.sort((a, b) => a.soh - b.soh)[all.length >> 1] ?? [],
    );
  }

  /** The points of a polygon between the bounds. */
  band(samples: Sample[]): string {
    return `${this.line(samples, "high")} ${this.line([...samples].reverse(), "low")}`;
  }

  sohTicks(format: Format): Tick[] {
    const step = this.top - this.bottom > 60 ? 20 : 10;
    const ticks = [];
    for (let soh = step * Math.floor(this.top / step); soh >= this.bottom; soh -= step) {
      ticks.push({ at: this.y(soh), label: format.percent(soh) });
    }
    return ticks;
  }

  /** Whole years, months or days, whichever fit. */
  timeTicks(format: Format): Tick[] {
    const gap_s = ((this.end - this.start) * TICK_SPACING_PX) / this.width;
    const times = [];
    let label: (time: number) => string;
    if (gap_s < 20 * DAY_S) {
      const step_s = DAY_S * Math.ceil(gap_s / DAY_S);
      const first = this.start - (this.start % DAY_S) + 1.5 * DAY_S;
      for (let time = first; time < this.end; time += step_s) times.push(time);
      label = (time) => format.dayOfMonth(time);
    } else {
      const step = [1, 2, 3, 6, 12, 24, 36, 60].find((n) => (n * YEAR_S) / 12 >= gap_s) ?? 120;
      const first = step * Math.floor((12 * this.start) / YEAR_S / step);
      for (let month = first; Date.UTC(1970, month) < this.end * 1000; month += step) {
        times.push(Date.UTC(1970, month) / 1000);
      }
      label = (time) => (step < 12 ? format.month(time) : format.year(time));
    }
    return times
      .map((time) => ({ at: this.x(time), label: label(time) }))
      .filter(({ at }) => at >= INSET.left && at < this.width - TICK_SPACING_PX / 3);
  }
}

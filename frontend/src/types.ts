/** What card_data.py sends. Times are Unix seconds, and shares are percent. */

import type { Planning } from "./calibration";

export type Status = "learning" | "good" | "watch" | "replace" | "setup";
export type Basis = "measured" | "soc" | "modelled";
export type CheckKind = "quick" | "capacity";

export interface Health {
  time: number;
  soh: number;
  low: number;
  high: number;
  basis: Basis;
}

export interface Measurement {
  time: number;
  soh: number;
}

export interface Forecast {
  fade_per_year: number;
  speeding_up: boolean;
  /** The SOH at which life ends. A date of null is decades away. */
  limit: number;
  expected: number | null;
  early: number | null;
  late: number | null;
}

export interface Warning {
  title: string;
  message: string;
  severity: "info" | "warning" | "critical";
  raised_at: number;
}

export interface Figure {
  name: string;
  value: number | string;
  unit: string | null;
  precision: number;
  help: string | null;
}

export interface Method {
  name: string;
  help: string | null;
  reason: string | null;
  figures: Figure[];
}

export interface Module {
  name: string;
  serial: string | null;
  band: [soh: number, low: number, high: number] | null;
  grade: string | null;
  offline: boolean;
  odd: boolean;
}

/** presentation/bank.py describes this and the next. */
export interface Cell {
  number: number;
  place: string;
  deviation_mv: number;
  shade: number;
  grade: string | null;
  odd: boolean;
  course_mv: (number | null)[];
}

export interface CellPicture {
  rows: { label: string; cells: Cell[] }[];
  columns: number;
  wrapped: boolean;
  scale_mv: number;
  focus: Cell;
  weeks: number[];
  others_mv: [week: number, low: number, high: number][];
}

export interface Check {
  names: Record<CheckKind, string>;
  /** What a quick check will not give from this source. */
  outlook: string | null;
  /** The one that is running, or has lately ended. */
  latest: {
    kind: CheckKind;
    running: boolean;
    heading: string;
    /** What to do now, or how it ended. */
    message: string;
    next: string | null;
    /** When the step ends, in ISO 8601. */
    until: string | null;
  } | null;
}

/** Charge below full, and the volts of one cell. */
export type CurvePoint = [percent: number, volts: number];

export interface Curve {
  time: number;
  counted: CurvePoint[];
  inferred: CurvePoint[];
}

export interface Curves {
  first: Curve | null;
  latest: Curve;
}

/** A battery that is not running has only its name and the reason. */
export interface Stopped {
  name: string;
  stopped: "starting" | "disabled" | "failed";
}

export interface Battery extends Planning {
  name: string;
  stopped: null;
  online: boolean;
  status: Status;
  summary: string;
  /** Their titles. */
  repairs: string[];
  mode: "charging" | "discharging" | "holding" | null;
  health: Health | null;
  /** Where the usual range in the summary and the chart comes from. */
  usual_source: string | null;
  /** The owner typed it in. */
  entered: boolean;
  /** It is too old to pass for today's. */
  dated: boolean;
  loss: { wear: number; imbalance: number; weak_cell: number } | null;
  reported_soh: number | null;
  capacity_kwh: number | null;
  rated_kwh: number;
  /** `since` is null for a count over the whole life. */
  cycles: { count: number; since: number | null } | null;
  /** Null while the readings span too little. */
  forecast: Forecast | null;
  warranty: { soh: number; ends: number } | null;
  warnings: Warning[];
  hints: string[];
  backfill: number | null;
  causes: [name: string, share: number][];
  advice: string | null;
  /** The latest one. */
  measurement: (Measurement & { method: string }) | null;
  methods: Method[];
  modules: Module[];
  /** The messages of the weak spots that no warning gives. */
  further_spots: string[];
  grade_help: string;
  check: Check | null;
  /** This user may start and cancel checks. */
  may_control: boolean;
  priority: { rank: number; reason: string } | null;
  /** Changes when the history does. */
  revision: string;
}

export interface History {
  points: Health[];
  /** From the last point on. */
  forecast: Health[];
  usual: Health[];
  measurements: Measurement[];
  warnings: { time: number; title: string }[];
  curves: Curves | null;
  cells: CellPicture | null;
}

export interface Config {
  config_entry_id?: string;
  name?: string;
  compact?: boolean;
}

/** The geometry of a cell's course over the weeks, in percent of the chart's size. */

import type { Cell, CellPicture } from "./types";

// The axis runs in steps of a multiple of this, and has no more than so many.
const LEAST_STEP_MV = 5;
const MOST_STEPS = 3;

type Point = [time: number, mv: number];

export class CoursePlot {
  readonly first: number;
  readonly last: number;
  /** The values to mark, from the lowest. */
  readonly levels: number[];
  private readonly own: Point[];
  private readonly outline: Point[];

  constructor({ weeks, others_mv: others }: CellPicture, { course_mv: course }: Cell) {
    this.first = Math.min(...weeks);
    this.last = Math.max(...weeks);
    this.own = weeks.flatMap((time, index): Point[] => {
      const mv = course[index];
      return mv == null ? [] : [[time, mv]];
    });
    this.outline = [
      ...others.map(([time, , high]): Point => [time, high]),
      ...others.map(([time, low]): Point => [time, low]).reverse(),
    ];
    const values = [-1, 1, ...[...this.own, ...this.outline].map(([, mv]) => mv)];
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const step = LEAST_STEP_MV * Math.ceil((high - low) / MOST_STEPS / LEAST_STEP_MV);
    const bottom = Math.floor(low / step);
    const length = Math.ceil(high / step) - bottom + 1;
    this.levels = Array.from({ length }, (_, index) => (bottom + index) * step);
  }

  y(mv: number): number {
    const [bottom, top] = [Math.min(...this.levels), Math.max(...this.levels)];
    return (100 * (top - mv)) / (top - bottom);
  }

  /** The points of the cell's polyline. */
  line(): string {
    return this.points(this.own);
  }

  /** The points of the polygon that holds the sound cells. */
  others(): string {
    return this.points(this.outline);
  }

  private points(points: Point[]): string {
    const x = (time: number): number => (100 * (time - this.first)) / (this.last - this.first);
    return points.map(([time, mv]) => `${x(time).toFixed(1)},${this.y(mv).toFixed(1)}`).join(" ");
  }
}

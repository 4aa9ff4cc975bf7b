import assert from "node:assert/strict";
import { test } from "node:test";
import { CurvePlot } from "../src/curve-plot";
import { HEIGHT, INSET, Plot } from "../src/plot";
import { formatOf, seconds } from "./home";

const WIDTH = 400;
const labels = (ticks) => ticks.map(({ label }) => label);

function plotOf(from, to, battery = { forecast: { limit: 70 } }) {
  const points = [
    { time: seconds(from), soh: 100, low: 96, high: 104 },
    { time: seconds(to), soh: 90, low: 87, high: 93 },
  ];
  return new Plot(battery, { points, forecast: [], usual: [] }, WIDTH);
}

test("the history fills the width, and its range and limits the height", () => {
  const plot = plotOf("2024-01-01", "2026-01-01", {
    forecast: { limit: 70 },
    warranty: { soh: 60 },
  });
  assert.deepEqual([plot.x(plot.start), plot.x(plot.end)], [INSET.left, WIDTH - INSET.right]);
  assert.equal(plot.y(104), INSET.top);
  assert.ok(plot.y(60) < HEIGHT - INSET.bottom);
  assert.deepEqual(labels(plot.sohTicks(formatOf())), ["100%", "90%", "80%", "70%", "60%"]);
});

test("time is marked in years, months or days, alike in every zone", () => {
  for (const zone of ["Pacific/Pago_Pago", "Pacific/Kiritimati"]) {
    const marks = (from, to) => labels(plotOf(from, to).timeTicks(formatOf({}, zone)));
    assert.deepEqual(marks("2023-06-01", "2027-06-01"), ["2024", "2025", "2026", "2027"]);
    assert.deepEqual(marks("2026-01-05", "2026-05-01"), ["Feb 2026", "Mar 2026", "Apr 2026"]);
    assert.deepEqual(marks("2026-01-01", "2026-01-10"), ["Jan 2", "Jan 4", "Jan 6", "Jan 8"]);
  }
});

test("the middle one stands for measurements that crowd", () => {
  const time = seconds("2025-01-02");
  const crowd = [99, 60, 95].map((soh) => ({ time, soh }));
  assert.deepEqual(plotOf("2024-01-01", "2026-01-01").dots(crowd), [{ time, soh: 95 }]);
});

test("both voltage curves fit, even one that holds more than its rating", () => {
  const plot = new CurvePlot({
    first: { counted: [[0, 3.45]], inferred: [[125, 2.9]] },
    latest: { counted: [[0, 3.3]], inferred: [[80, 3.1]] },
  });
  assert.equal(plot.line([[125, 2.8]]), "100.0,100.0");
  assert.equal(plot.line([[0, 3.2]]), "0.0,50.0");
  const volts = labels(plot.voltTicks(formatOf({ language: "de" })));
  assert.deepEqual([volts[0], volts.at(-1)], ["2,8\u00a0V", "3,6\u00a0V"]);
  assert.equal(plot.chargeTicks(formatOf()).at(-1).at, 80);
});

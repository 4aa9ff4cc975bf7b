import assert from "node:assert/strict";
import { test } from "node:test";
import { CoursePlot } from "../src/course-plot";

test("a course passes over the weeks that a cell lacks, and holds zero", () => {
  const picture = { weeks: [0, 7, 14], others_mv: [[0, -2, 3]] };
  const plot = new CoursePlot(picture, { course_mv: [0, null, -20] });
  assert.deepEqual(plot.levels, [-20, -10, 0, 10]);
  assert.equal(plot.line(), "0.0,33.3 100.0,100.0");
});

test("level cells still get an axis", () => {
  const plot = new CoursePlot({ weeks: [0, 7], others_mv: [] }, { course_mv: [0, 0] });
  assert.deepEqual(plot.levels, [-5, 0, 5]);
});

import { describe, expect, test } from "vitest";
import { dayNumber, isoDate } from "../../src/math/calendar.js";
import { describeBasis, headline, instructions } from "../../src/studies/advise/summary.js";
import { adviseOn } from "../support/advise.js";
import { expectNear } from "../support/near.js";
import { rowsOf, runScenario, weatherCsv } from "../support/scenario.js";

const may = (day) => isoDate(dayNumber(2001, 5, day));
const warningsOf = ({ manifest }) => manifest.warnings.join("\n");
const logOf = (passes) => ["date,depth_mm", ...passes.map(({ date, depth_mm }) => `${date},${depth_mm}`)].join("\n");

// Azhar (2001), Figs C.5, C.6, C.12, C.17 and C.21. The pan curve was fitted to the published plan.
describe("the Tongala pasture", () => {
  const PASTURE = {
    weather: { file: "pan.csv", reference: "pan" },
    crop: { preset: "victoria-pasture", planting: "10-26", harvest: "04-09" },
    field: {
      soil_model: "layered",
      lumped: true,
      area: "50 ha",
      layered: { uptake: "linear", stress: "per-layer", above_capacity: "5%", waterlogging: "3 d" },
      soils: [{ horizons: [{ bottom: "40 cm", saturation: "46%", field_capacity: "41%", wilting_point: "15%" }] }],
    },
    system: { type: "surface", efficiency: "100%" },
    management: { mad: "35%", efficiency: "100%", decide_at: "evening" },
  };
  const days = Array.from({ length: 153 }, (_, i) => `${isoDate(dayNumber(1997, 10, 26) + i)},5.1,0,2`);
  const FILES = { "pan.csv": ["date,pan_mm,rain_mm,wind_m_s", ...days].join("\n") };

  test("gets the ten irrigations of the published plan", async () => {
    const et_curve = { base: "7.92 mm/d", amplitude: "-6.59 mm/d", center_day: 187.81, width: "94.35 d", shape: 3.41 };
    const set = { ...PASTURE, advise: { plan: { et_curve } } };
    const { orders, results, daily } = await adviseOn({ plan: true, today: "1997-10-01" }, set, FILES);
    const dates = ["11-04", "11-21", "12-07", "12-22", "01-06", "01-21", "02-05", "02-21", "03-11", "04-01"];
    expect(orders.date.map((date) => date.slice(5))).toEqual(dates);
    expectNear([...orders.net_mm], [57, 59.1, 59.9, 58, 59.1, 58.8, 57.3, 57.7, 59.1, 56.6], 0.2);
    const [{ potential_transpiration_mm, et_mm, applied_mm }] = rowsOf(results);
    const finalMm = 164 - daily.depletion_mm.at(-1);
    expectNear([potential_transpiration_mm, et_mm, applied_mm, finalMm], [809.9, 578.4, 582.6, 168.2], 0.2);
  });

  const order = (more) => {
    const readings = [{ date: "1998-03-27", horizon: 1, theta: 140.2 / 400 }];
    const advise = { irrigations: [], readings, look_ahead: "7 d", lead_time: "3 d" };
    return adviseOn({ today: "1998-03-28" }, { ...PASTURE, advise, ...more }, FILES);
  };

  test("gets the published water order, and that of each later day", async () => {
    const { advice, orders } = await order();
    expect(advice).toMatchObject({ status: "due", next_irrigation: "1998-04-01", order_by: "1998-03-29" });
    expect(orders.date).toEqual(["1998-04-01", "1998-04-02", "1998-04-03"]);
    expectNear([advice.deficit_mm, ...orders.net_mm], [37.8, 57.8, 60.6, 63.4], 0.1);
    expectNear([...orders.volume_m3], [28_900, 30_300, 31_700], 50);
  });

  test("is put off by two blocked days", async () => {
    const { advice } = await order({ "management.blocked": [{ from: "03-31", to: "04-01" }] });
    expect(advice).toMatchObject({ status: "deferred", due_since: "1998-04-01", next_irrigation: "1998-04-02" });
    expectNear([advice.deficit_mm, advice.net_mm, advice.volume_m3 / 1000], [40.6, 60.6, 30.3], 0.1);
    expect(headline(advice)).toBe("Due Wed Apr 1, but put off by a blocked day. Irrigate on Thu Apr 2 (1998-04-02).");
  });
});

describe("with a perfect forecast, the advice is what run does", () => {
  const warm = (i) => ({ tmin_c: 8 + (i % 5), tmax_c: 26 + (i % 7) });
  const whole = weatherCsv(warm, { days: 70 });
  const degree_days = { base: "10 C", initial: "80 Cd", development: "120 Cd", mid: "200 Cd", late: "80 Cd" };
  test.each([
    ...["three-layer", "fao56", "layered"].flatMap((model) => [
      [model, { "field.soil_model": model }],
      [
        `${model}, evening`,
        { "field.soil_model": model, "management.decide_at": "evening", system: { type: "ideal" } },
      ],
    ]),
    ["a slow pivot", { "system.flow": "35 L/s", "management.depth": "20 mm", "management.mad": "30%" }],
    ["blocked days", { "management.blocked": ["saturday", "sunday"], system: { type: "wheel-line" } }],
    ["turns that lapse", { management: { rule: "et", interval: "3 d", depth: "20 mm" }, system: { type: "ideal" } }],
    ["degree days", { "crop.degree_days": degree_days }],
  ])("%s", async (name, set) => {
    const passes = rowsOf((await runScenario(set, { "weather.csv": whole })).irrigations);
    expect(passes.length).toBeGreaterThan(2);
    let underWay = 0;
    for (const day of [4, 17, 27, 33, 41]) {
      const made = passes.filter(({ date }) => date < may(day));
      const next = passes.find(({ date }) => date >= may(day) && date < may(day + 14));
      const files = { "weather.csv": weatherCsv(warm, { days: day - 1 }), "log.csv": logOf(made), "next.csv": whole };
      const advise = { irrigations: "log.csv", forecast: "next.csv" };
      const { advice } = await adviseOn({ today: may(day) }, { ...set, advise }, files);
      expect(advice.next_irrigation).toBe(next?.date ?? null);
      expect(advice.gross_mm).toBeCloseTo(next?.depth_mm ?? 0, 6);
      expect(advice.status).not.toBe("overdue");
      underWay += made.some(
        (pass) => Date.parse(pass.date) + (pass.start_h + pass.duration_h) * 36e5 > Date.parse(may(day)),
      );
    }
    if (name === "a slow pivot") expect(underWay).toBeGreaterThan(2);
  });
});

// Worked by hand: 150 mm of available water, 5 mm of ET a day, and MAD at 48 mm, which is passed on the 10th evening.
const PLOT = {
  crop: {
    planting: "05-01",
    stages: { initial: "10 d", development: "15 d", mid: "25 d", late: "10 d" },
    kc: { initial: 1, mid: 1, end: 1 },
    roots: { initial: "1 m", maximum: "1 m" },
    p: "38%",
  },
  field: {
    soil_model: "layered",
    lumped: true,
    area: "10 ha",
    soils: [
      { horizons: [50, 100].map((cm) => ({ bottom: `${cm} cm`, field_capacity: 0.3, awhc: 0.15, saturation: 0.45 })) },
    ],
  },
  system: { type: "ideal" },
  management: { mad: "32%", efficiency: "80%" },
};
const steady = (more, change) => weatherCsv((i) => ({ etr_mm: 5, rain_mm: 0, ...change?.(i) }), more);
const plot = (day, advise = {}, files = {}, set = {}) =>
  adviseOn(
    { today: may(day) },
    { ...PLOT, advise: { irrigations: [], ...advise }, ...set },
    { "weather.csv": steady({ days: day - 1 }), ...files },
  );

test("the net need is the deficit, and the gross need that over the efficiency", async () => {
  const { advice, orders } = await plot(5);
  expect(advice).toMatchObject({ status: "due", next_irrigation: may(11), likely: null });
  expectNear([advice.depletion_mm, advice.net_mm, advice.gross_mm, advice.volume_m3], [20, 50, 62.5, 6250], 1e-9);
  expectNear([...orders.net_mm.slice(0, 3)], [50, 55, 60], 1e-9);
  expect(advice.waiting.map(({ stressed }) => stressed)).toEqual([0, 0, 1, 1]);
});

test.each([
  [5, { look_ahead: "6 d" }, {}, { status: "nothing-due", next_irrigation: null, gross_mm: 0 }],
  [11, {}, {}, { status: "due", next_irrigation: may(11) }],
  [13, {}, {}, { status: "overdue", due_since: may(11), next_irrigation: may(13) }],
  [5, { readings: [{ date: may(4), depletion: "70 mm" }] }, {}, { status: "overdue", next_irrigation: may(5) }],
  [12, {}, { "management.blocked": [{ from: "05-11", to: "05-30" }] }, { status: "deferred", next_irrigation: null }],
  [13, {}, { "management.stop": "05-08" }, { status: "nothing-due", held_by: "after-stop" }],
  [5, { et_scale: "200%" }, {}, { next_irrigation: may(8) }],
  [5, { rain: [{ date: "05-03", depth: "10 mm" }] }, {}, { next_irrigation: may(13) }],
  [5, { forecast: [{ date: "05-05", et: "5 mm", rain: "15 mm" }] }, {}, { next_irrigation: may(14), forecast_days: 1 }],
  [5, {}, { sweep: { "management.mad": ["10%", "90%"] } }, { next_irrigation: may(11) }],
])("on May %i with %j and %j", async (day, advise, set, expected) => {
  expect((await plot(day, advise, {}, set)).advice).toMatchObject(expected);
});

test("a pivot gets its speed, and a late order its first free day", async () => {
  const system = { type: "pivot", radius: "400 m", flow: "60 L/s", rotation: { min: "12 h", max: "240 h" } };
  const result = await plot(9, { lead_time: "3 d" }, {}, { system, "management.depth": "25 mm" });
  const hours = (25 * Math.PI * 400 * 400) / 60 / 3600;
  expectNear([result.advice.rotation_h, result.advice.speed], [hours, 12 / hours], 1e-9);
  expect(instructions(result, result.advice)[1]).toMatch(
    /ordered by Tue May 8. If it was not, order 2.50 ML for Sat May 12/,
  );
});

test("weather after yesterday is not looked at", async () => {
  const later = steady({ days: 800 }, (i) => i >= 4 && { etr_mm: 12, rain_mm: i % 9 });
  expect((await plot(5, {}, { "weather.csv": later })).advice).toEqual((await plot(5)).advice);
});

describe("earlier years", () => {
  const years = (change) => {
    const first = dayNumber(1989, 5, 1);
    const days = dayNumber(2001, 5, 5) - first;
    return { "weather.csv": steady({ from: [1989, 5, 1], days }, (i) => change(isoDate(first + i))) };
  };

  test("give the range of the date, and of the stress", async () => {
    // 28 mm are left to MAD: 3 days at 10 mm, 4 at 7, 6 at 5, and over 14 at 1.
    const et = { 1989: 10, 1990: 7.5, 1991: 7.5, 2000: 1 };
    const result = await plot(
      5,
      {},
      years((date) => ({ etr_mm: et[date.slice(0, 4)] ?? 5 })),
    );
    expect(result.years.next_irrigation).toEqual([may(8), may(9), may(9), ...Array(8).fill(may(11)), ""]);
    expect(result.advice.likely).toEqual({ years: 12, earliest: may(9), median: may(11), latest: may(11) });
    expectNear(
      result.advice.waiting.map(({ mean }) => mean),
      [3 / 12, 3 / 12, 11 / 12, 11 / 12],
      1e-9,
    );
  });

  test("give the rain to take off an order", async () => {
    const rainy = years((date) => ({ rain_mm: date.endsWith("05-20") ? 14 + (date.slice(0, 4) % 12) : 0 }));
    const { advice } = await plot(5, { expected_rain: { probability: "50%" } }, rainy);
    // The median of 14 to 25 mm.
    expect(advice.expected_rain_mm).toBeCloseTo(19.5, 0);
    expectNear([advice.net_mm, 0.8 * advice.gross_mm], Array(2).fill(50 - advice.expected_rain_mm), 1e-9);
    // Rain comes off the need, and not off what little of it the allocation allows.
    const short = await plot(5, { expected_rain: { probability: "50%" } }, rainy, { "management.allocation": "30 mm" });
    expect(short.advice.gross_mm).toBe(30);
    expect(warningsOf(await plot(5, { expected_rain: {} }))).toMatch(/takes nothing off/);
  });
});

describe("readings", () => {
  const read = (csv, advise, set) =>
    plot(5, { readings: "r.csv", ...advise }, { "r.csv": csv.replace(/^D,/gm, `${may(4)},`) }, set);

  // 4% and 2% under field capacity in two layers of 500 mm.
  test.each([
    "date,depth_cm,theta\nD,25,0.26\nD,75,0.28",
    "Date,Depth (m),VWC (%)\nD,0.25,26\nD,0.75,28",
    "date,horizon,theta\nD,1,26%\nD,2,28%",
    "date,top_cm,bottom_cm,theta_m3_m3\nD,0,50,0.26\nD,50,100,0.28",
    "date,theta_25cm,theta_75cm,temp_25cm\nD,0.26,0.28,19",
    "date,0-50 cm,50-100 cm\nD,26,28",
    "date,theta_1,theta_2\nD,0.26,0.28",
    "date,moisture_pct\nD,27",
    "date,deficit_mm\nD,30",
  ])("are read from %j", async (csv) => {
    const { advice, readings } = await read(csv);
    expectNear([advice.depletion_mm, readings.simulated_mm[0], readings.measured_mm[0]], [30, 20, 30], 1e-9);
  });

  test("count by their weight, and from their time of day", async () => {
    const depletionMm = async (probe) => (await read("date,deficit_mm\nD,30", { probe })).advice.depletion_mm;
    expectNear([await depletionMm({ weight: "50%" }), await depletionMm({ time: "morning" })], [25, 35], 1e-9);
  });

  describe.each(["three-layer", "fao56", "layered"])("on the %s soil", (model) => {
    const irrigations = [20, 26].map((day) => ({ date: may(day), depth: "25 mm" }));
    // One soil throughout, so that only the sprinklers make a part of it drier.
    const loam = { texture: "loam", depth: "80 cm", awhc: 0.15 };
    const advised = (readings, probe, more) =>
      adviseOn(
        { today: may(31) },
        { "field.soil_model": model, "field.soils": [loam], advise: { irrigations, readings, probe }, ...more },
      );
    const once = [{ date: may(30), theta: 0.2 }];

    test("move the soil to what was read", async () => {
      // The second is of the same midnight, so it finds the soil as the first left it.
      const { readings } = await advised([30, 31].map((day) => ({ date: may(day), depletion: "35 mm" })));
      expect(Math.abs(readings.simulated_mm[0] - 35)).toBeGreaterThan(10);
      expect(readings.simulated_mm[1]).toBeCloseTo(35, 0);
    });

    test("leave the field wetter if the probe stands in its driest part", async () => {
      const depletionMm = async (probe) => (await advised(once, probe)).advice.depletion_mm;
      expect(await depletionMm({ driest: "25%" })).toBeLessThan(await depletionMm({}));
    });

    test("are set beside the soil that the probe stands in", async () => {
      const light = { ...loam, awhc: 0.08 };
      const simulatedMm = async (soils, probe) => {
        const set = { "field.lumped": true, "field.soils": soils, system: { type: "ideal" } };
        return (await advised(once, probe, set)).readings.simulated_mm[0];
      };
      const both = [loam, light].map((soil) => ({ ...soil, share: 0.5 }));
      const [alone, among] = [await simulatedMm([light], {}), await simulatedMm(both, { awhc_percentile: "20%" })];
      expect(among).toBeCloseTo(alone, 1);
      expect(Math.abs((await simulatedMm(both, {})) - alone)).toBeGreaterThan(1);
    });
  });

  test.each([
    ["date,depth_cm,theta\nD,45,0", /r.csv:2: .*0%, is drier than this soil can be, and is left out/],
    ["date,depth_cm,theta\nD,45,0.02", /2%, is drier/],
    ["date,depth_cm,theta\nD,5,0", /0%, is drier/],
    // 1000 mm of soil from 30% to half of its wilting point of 15%, and 3 points of error.
    ["date,depletion_mm\nD,400", /400 mm of depletion, is more than this soil can lose \(255 mm/],
    ["date,depth_cm,theta\nD,300,0.24", /at 300 cm, is below the soil \(100 cm\)/],
    ["date,top_cm,bottom_cm,theta\nD,100,130,0.24", /is below the soil/],
  ])("that are impossible are left out: %j", async (csv, message) => {
    const result = await read(csv);
    expect(warningsOf(result)).toMatch(message);
    expect(result.advice.depletion_mm).toBeCloseTo(20, 9);
  });

  test.each(["date,depth_cm,theta\nD,5,0.01", "date,depth_cm,theta\nD,45,0.12", "date,depletion_mm\nD,160"])(
    "that are only very dry count: %j",
    async (csv) => {
      const result = await read(csv);
      expect(warningsOf(result)).not.toMatch(/left out/);
      expect(result.advice.depletion_mm).toBeGreaterThan(30);
    },
  );

  test("above saturation are capped if near it, and else left out", async () => {
    const far = await read("date,horizon,theta\nD,1,0.62");
    expect(warningsOf(far)).toMatch(/r.csv:2: .*62%, is above saturation \(45%\), and is left out/);
    expect(far.advice.depletion_mm).toBeCloseTo(20, 9);
    const near = await read("date,theta\nD,0.46");
    expect(warningsOf(near)).toMatch(/taken as saturation/);
    expect(near.readings.measured_mm[0]).toBeCloseTo(-150, 9);
  });

  test.each([
    ["date,horizon,theta\nD,3,0.2", /horizon 3/],
    ["date,depth,theta\nD,30,0.2", /has no unit/],
    ["date,top_cm,bottom_cm,theta\nD,0,50,0.2\nD,40,60,0.2", /overlaps/],
    ["date,tension_kpa\nD,30", /no one column/],
  ])("are refused from %j", (csv, message) => expect(read(csv)).rejects.toThrow(message));
});

describe("awkward input", () => {
  test("weather that stops early is bridged for 14 days, and no more", async () => {
    const files = { "weather.csv": steady({ days: 4 }) };
    const result = await plot(8, {}, files);
    expect(warningsOf(result)).toMatch(/stops on 2001-05-04.*from 2001-05-05 to 2001-05-07/);
    expect(result.advice.next_irrigation).toBe(may(11));
    await expect(plot(20, {}, files)).rejects.toThrow(/stops on 2001-05-04.*Bring it up to date/);
  });

  test("a gap in the season is refused, unless the field's gauge fills it", async () => {
    const files = { "weather.csv": steady({ days: 7 }, (i) => i === 2 && { rain_mm: "" }) };
    await expect(plot(8, {}, files)).rejects.toThrow(/rain_mm is missing on 2001-05-03/);
    const { advice } = await plot(8, { rain: "g.csv" }, { ...files, "g.csv": "date,rain_cm\n2001-05-03,1" });
    expect(advice.next_irrigation).toBe(may(13));
  });

  const logged = (...rows) => plot(8, { irrigations: "log.csv" }, { "log.csv": ["date,depth_mm", ...rows].join("\n") });

  test("a log entry in the future is left out", async () => {
    const result = await logged(`${may(9)},30`);
    expect(warningsOf(result)).toMatch(/log.csv:2: .*left out 2001-05-09, today or in the future/);
    expect(result.advice.next_irrigation).toBe(may(11));
  });

  test("two entries on one day both count", async () => {
    const result = await logged(`${may(6)},10`, `${may(6)},15`);
    expect(warningsOf(result)).toMatch(/log.csv:3: .*two entries on 2001-05-06/);
    expect(result.advice.depletion_mm).toBeCloseTo(10, 9);
  });

  test("no log, a day out of season and a bad date each get a message", async () => {
    expect(warningsOf(await adviseOn({ today: may(9) }))).toMatch(/advise.irrigations is not given/);
    await expect(adviseOn({ today: "2001-08-01" })).rejects.toThrow(/outside the season.*2001-06-29/);
    await expect(adviseOn({ today: "05/09/2001" })).rejects.toThrow(/YYYY-MM-DD/);
    await expect(adviseOn({ review: true })).rejects.toThrow(/advise.irrigations is missing/);
  });
});

test("a review gives the totals of a run of the log, and of a run of the rule", async () => {
  const files = { "log.csv": `date,depth_mm\n${may(20)},30\n${may(40)},25` };
  const { results } = await adviseOn({ review: true }, { advise: { irrigations: "log.csv" } }, files);
  const runs = [await runScenario({ management: { events: "log.csv" } }, files), await runScenario()];
  expect(results.schedule).toEqual(["log", "rule"]);
  for (const name of ["applied_mm", "spray_loss_mm", "deep_percolation_mm", "relative_yield"])
    expect([...results[name]]).toEqual(runs.map((run) => run.results[name][0]));
});

describe("a forecast", () => {
  const forecast = (header, cells, set) =>
    plot(5, { forecast: "f.csv" }, { "f.csv": `date,${header}\n${may(5)},${cells}` }, set);

  test("of rain alone goes with the recent ET", async () => {
    const result = await forecast("rain_mm", "15");
    // Three days of ET later than without it.
    expect(result.advice).toMatchObject({ next_irrigation: may(14), forecast_days: 0, rain_only_days: 1 });
    expect(warningsOf(result)).toMatch(/has no ET, so its rain is used/);
    expect(warningsOf(result)).not.toMatch(/has no day/);
    expect(describeBasis(result)).toMatch(/from the last 14, and the forecast's rain for 1 day$/);
  });

  test("on the other reference gets one message", async () => {
    const { problems } = await forecast("eto_mm,rain_mm", "5,0").catch((error) => error);
    expect(problems).toEqual([
      { code: "bad-input", file: "f.csv", message: expect.stringMatching(/has grass .* Give etr_mm/) },
    ]);
  });

  test("of temperatures has a use for the site, and one of ET has none", async () => {
    const site = { "weather.latitude": 43, "weather.elevation": "1200 m" };
    const computed = await forecast("tmin_c,tmax_c,rain_mm", "8,30,0", site);
    expect(computed.advice.forecast_days).toBe(1);
    expect(warningsOf(computed)).not.toMatch(/(latitude|elevation) has no effect/);
    expect(warningsOf(await forecast("etr_mm", "5", site))).toMatch(/weather.latitude has no effect/);
  });
});

test("a log is replayed past the allocation, which then allows no more", async () => {
  const irrigations = [5, 8].map((day) => ({ date: may(day), depth: "15 mm" }));
  const free = await plot(10, { irrigations });
  const capped = await plot(10, { irrigations }, {}, { "management.allocation": "10 mm" });
  expect(capped.advice.depletion_mm).toBe(free.advice.depletion_mm);
  expect(capped.advice).toMatchObject({ status: "nothing-due", held_by: "allocation", gross_mm: 0 });
  expect(warningsOf(capped)).toMatch(/30.0 mm in the log, all of which is replayed/);
});

test("an area that is not the pivot's circle gets a warning", async () => {
  const on = async (area) => warningsOf(await plot(5, {}, {}, { system: { type: "pivot" }, "field.area": area }));
  expect(await on("10 ha")).toMatch(/field.area is not its pivot's circle/);
  expect(await on("50 ha")).not.toMatch(/circle/);
});

test("a machine that is busy for part of the advised day gives its hour", async () => {
  // 10 mm on a circle of 400 m at 40 L/s take 34.9 h.
  const set = { system: { type: "pivot", flow: "40 L/s" }, "field.area": null };
  const after = (day) => plot(20, { irrigations: [{ date: may(day), depth: "10 mm" }] }, {}, set);
  const busy = await after(19);
  expect(busy.advice.next_irrigation).toBe(may(20));
  expect(busy.advice.busy_until_h).toBeCloseTo(10.9, 1);
  expect(instructions(busy, busy.advice).join()).toMatch(/by 11:00 that day/);
  expect((await after(18)).advice.busy_until_h).toBeNull();
});

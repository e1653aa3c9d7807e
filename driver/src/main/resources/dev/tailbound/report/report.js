// Builds the page from its data. The user's text only ever goes into text nodes and canvases.
const {result, report: details = {}, sweep} = JSON.parse(document.getElementById("data").textContent);
const COLOURS = ["#1f6fb2", "#e08214", "#2a9d6f", "#8e5bb5", "#c0392b", "#7a6a55", "#d45d9f"];
const INK = "#1d2733";
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;

const probability = value => value == null ? "–" : value.toExponential(3);
const range = pair => pair ? `${probability(pair[0])} to ${probability(pair[1])}` : "none";

function number(value) {
  if (value == null) {
    return "–";
  }
  const rounded = Number(value.toPrecision(5));
  return rounded !== 0 && (Math.abs(rounded) < 1e-2 || Math.abs(rounded) >= 1e6) ? rounded.toExponential() : String(rounded);
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), className && {className});
  made.append(...children);
  return made;
}

function section(title, note, className = "") {
  const made = element("section", className, element("h2", "", title), element("p", "note", note));
  document.querySelector("main").append(made);
  return made;
}

function table(header, rows) {
  const row = (tag, cells) => element("tr", "", ...cells.map(cell => element(tag, "", String(cell))));
  return element("table", "", row("th", header), ...rows.map(cells => row("td", cells)));
}

function chart(parent, type, data, options) {
  const canvas = element("canvas", "");
  parent.append(element("div", "chart", canvas));
  new Chart(canvas, {type, data, options});
}

function axis(text, more = {}) {
  return {title: {display: true, text}, ticks: {callback: number, maxTicksLimit: 8}, ...more};
}

function plot(parent, datasets, x, y) {
  const labels = {filter: item => item.text, usePointStyle: true, boxHeight: 7};
  chart(parent, "scatter", {datasets}, {scales: {x, y}, plugins: {legend: {labels}}});
}

function line(label, data, colour, more = {}) {
  return {label, data, showLine: true, borderColor: colour, backgroundColor: colour, borderWidth: 2, pointRadius: 2, ...more};
}

function bars(parent, labels, data, title) {
  const datasets = [{data, backgroundColor: COLOURS[0], maxBarThickness: 26}];
  chart(parent, "bar", {labels, datasets}, {indexAxis: "y", scales: {x: axis(title)}, plugins: {legend: {display: false}}});
}

/** Pf with its interval as a band. */
function banded(parent, rows, x, xAxis) {
  const points = y => rows.map(row => ({x: x(row), y: y(row) || null}));
  const [low, high] = extent(rows.flatMap(row => [row.pf, ...row.interval ?? []]).filter(value => value > 0));
  const band = {borderWidth: 0, pointRadius: 0, backgroundColor: COLOURS[0] + "33"};
  const logarithmic = high > 20 * low;
  const floor = logarithmic ? Math.max(low, extent(rows.map(row => row.pf || high))[0] / 100) : 0;
  plot(parent, [
    line("Pf", points(row => row.pf), COLOURS[0]),
    line("", rows.map(row => ({x: x(row), y: row.interval ? Math.max(row.interval[0], floor) : null})), COLOURS[0], band),
    line(rows[0].interval ? "Interval" : "", points(row => row.interval?.[1]), COLOURS[0], {...band, fill: "-1"}),
  ], xAxis, axis("Pf", logarithmic ? {type: "logarithmic"} : {}));
}

function headline() {
  const figures = {"Probability of failure": probability(result.pf), "Reliability index β": number(result.beta),
    "Interval": range(result.interval), "Method": result.method, "Model calls": result.model_calls.toLocaleString("en")};
  for (const [label, value] of Object.entries(figures)) {
    document.getElementById("figures").append(element("div", "", element("span", "", label), element("b", "", value)));
  }
  document.querySelector("header").className = result.reason ? "unconverged" : "";
  document.getElementById("warnings").append(...result.warnings.map(warning => element("li", "", warning)));
}

function errors() {
  const rows = Object.entries({...result.errors, "all together": result.interval}).filter(([, pair]) => pair);
  if (rows.length > 0) {
    const datasets = [{data: rows.map(([, pair]) => pair), backgroundColor: COLOURS, maxBarThickness: 26, minBarLength: 2}];
    chart(section("Sources of error", "The range of Pf that each would leave on its own."), "bar",
      {labels: rows.map(([name]) => name), datasets},
      {indexAxis: "y", scales: {x: axis("Pf", {beginAtZero: false, grace: "5%"})}, plugins: {legend: {display: false}}});
  }
}

function modes() {
  const sampled = result.modes.some(mode => mode.interval);
  const rows = result.modes.map(mode => [mode.name,
    mode.pf == null && mode.interval ? `below ${probability(mode.interval[1])}` : probability(mode.pf),
    sampled ? (mode.pf == null ? "–" : range(mode.interval)) : number(mode.beta)]);
  section("Modes", "The probability that each fails, whatever the others do.")
    .append(table(["Mode", "Pf", sampled ? "Interval" : "β"], rows));
}

function surrogate() {
  const {probes, reach, needed} = result.search;
  const learnt = result.learn ? [["Learnt", result.learn === "outputs" ? "each output" : "the whole limit state"],
    ["Smooth functions", result.surrogates]] : [];
  section("Surrogate", "Probes look for failure regions that it has not seen. Beyond the distance needed, a flat one would " +
    "hold under 5 % of Pf. An island of failure can lie between the probes.")
    .append(table(["", "Value"], [...learnt, ["Solves spent on the search", probes],
      ["Distance reached, in standard deviations", reach.toFixed(2)], ["Distance needed", needed.toFixed(2)]]));
}

function approximations() {
  if (result.design_points) {
    const rows = result.design_points.map((point, i) => [`Design point ${i + 1}: first-order β`, number(point.beta)]);
    const formulas = Object.entries(result.sorm ?? {}).map(([name, pf]) =>
      [`Pf by ${name[0].toUpperCase()}${name.slice(1)}`, pf == null ? "not valid" : probability(pf)]);
    section("Approximations", "Formulas that disagree are a sign of a strongly curved limit state.")
      .append(table(["", "Value"], [...rows, ...formulas]));
  }
  if (result.multifidelity) {
    const rows = Object.entries(result.multifidelity.outputs).map(([name, fit]) => [name, ...[fit.r2, fit.mape, fit.rmse].map(number)]);
    section("Imitation of the fine model", "On held-out points.").append(table(["Output", "R²", "MAPE, %", "RMSE"], rows));
  }
}

function design({values, cost, target_beta, active_modes, curve}) {
  const chosen = Object.entries(values).map(([name, value]) => `${name} = ${number(value)}`).join(", ");
  const active = active_modes.length ? ` Active modes: ${active_modes.join("; ")}.` : "";
  plot(section("Design", `${chosen}, at a cost of ${number(cost)}.${active} The curve is the search's own, and is not verified.`), [
    line("Least cost", curve.map(point => ({x: point.beta, y: point.cost})), COLOURS[0]),
    line("Chosen", [{x: target_beta, y: cost}], INK, {pointRadius: 5})], axis("Target β"), axis("Cost"));
}

function lifetime() {
  banded(section("Lifetime", `The probability of having failed by each time. Paths were evaluated in steps of ${number(result.time_step)}.`),
    result.lifetime, row => row.t, axis("t"));
  plot(section("Failure rate", "Of the survivors, in one unit of t: the yearly rate, if t is in years. Each point is a mean over its neighbours."),
    [line("Rate", result.lifetime.map(row => ({x: row.t, y: row.rate})), COLOURS[1])], axis("t"), axis("Rate", {beginAtZero: true}));
}

function convergence() {
  if (details.steps?.length > 1) {
    banded(section("Convergence", "The estimate after each step."), details.steps, row => row.step, axis("Step"));
  }
  if (result.convergence) {
    const points = result.convergence.map(row => ({x: row.mesh_size, y: row.pf})).sort((a, b) => a.x - b.x);
    plot(section("Pf against mesh size", `The value at size 0 is extrapolated, at the rate ${number(result.rate)}.`),
      [line("Pf", points, COLOURS[0], {pointRadius: 4})], axis("Mesh size"), axis("Pf"));
  }
}

function limitState({axes, projected, curves, solves}) {
  const datasets = Object.entries(curves).map(([title, segments], i) => line(title,
    segments.flatMap(([x0, y0, x1, y1]) => [{x: x0, y: y0}, {x: x1, y: y1}, {x: x1, y: null}]),
    i === 0 ? INK : COLOURS[2 * i], {pointRadius: 0, pointStyle: "line", borderWidth: i === 0 ? 2 : 1}));
  [...new Set(solves.map(solve => solve.fidelity))].forEach((label, i) => {
    const data = solves.filter(solve => solve.fidelity === label);
    const colour = COLOURS[i % COLOURS.length];
    const backgroundColor = data.map(solve => solve.failed ? colour : "#fff");
    datasets.push({label, data, borderColor: colour, backgroundColor, pointRadius: 3.5, order: -1 - i});
  });
  const design = result.design_point;
  if (design) {
    const data = [{x: design[axes[0]], y: axes.length > 1 ? design[axes[1]] : 0}];
    datasets.unshift({label: "Design point", data, pointStyle: "rectRot", pointRadius: 7, order: -99, backgroundColor: COLOURS[4]});
  }
  const note = (projected ? "A slice through the design point; the solves are projected on it. " : "") +
    (solves.length > 0 ? "Filled points fail." : "");
  plot(section("Limit state", note), datasets, axis(axes[0]), axis(axes[1] ?? "Limit state"));
}

function importance() {
  // The cells of a random field count together.
  const shares = new Map();
  for (const [name, share] of Object.entries(result.importance)) {
    shares.set(name.split("[")[0], (shares.get(name.split("[")[0]) ?? 0) + share);
  }
  const rows = [...shares].sort((a, b) => b[1] - a[1]).slice(0, 12);
  bars(section("Importance", "Each variable's share in the failures."), rows.map(row => row[0]), rows.map(row => 100 * row[1]), "%");
}

function cascade({stages, full_solves, both_ways, snapshots, elements}) {
  const rows = [...stages.map(stage => [`Basis of ${stage.vectors} vectors`, stage.settled]),
    ["Full solves", full_solves], ["Counted both ways", both_ways]];
  const parent = section("Cascade", `The share of the ${result.population.toLocaleString("en")} points that each stage settled. ` +
    `The bases come from ${snapshots} solves on a mesh of ${elements.toLocaleString("en")} elements.`);
  bars(parent, rows.map(([name, count]) => `${name}: ${count.toLocaleString("en")}`), rows.map(row => 100 * row[1] / result.population), "%");
}

/** A random field at the most likely failure, and each cell's share in the failures. */
function randomField(name, {cells, low, cell_size}) {
  const [nx, ny, nz = 1] = cells;
  const layer = (values, k) => Array.from({length: nx * ny},
    (_, cell) => values[`${name}[${cell % nx}][${Math.floor(cell / nx)}]${cells.length > 2 ? `[${k}]` : ""}`]);
  const weights = Array.from({length: nz}, (_, k) => layer(result.importance, k).reduce((a, b) => a + b));
  const k = weights.indexOf(Math.max(...weights));
  const maps = [[`${name} at the most likely failure`, layer(result.design_point, k)],
    ["Each cell's share in the failures, %", layer(result.importance, k).map(share => 100 * share)]];
  const note = `${cells.join(" × ")} cells over the bounding box.` +
    (cells.length > 2 ? ` The layer that matters most is shown, at z = ${number(low[2] + (k + 0.5) * cell_size[2])}.` : "");
  section(`Random field ${name}`, note, "wide")
    .append(element("div", "maps", ...maps.map(([title, values]) => gridMap(nx, ny, cell_size, title, values, number))));
}

function time() {
  const parent = section("Time", "Solves and bounds are added over the executors. " +
    `${result.reused_calls} of ${result.model_calls} calls came from the journal.`);
  bars(parent, Object.keys(result.seconds), Object.values(result.seconds), "Seconds");
}

function mesh() {
  const maps = Object.entries(details.mesh.fields).map(([title, values]) => meshMap(details.mesh, title, values, number));
  const count = details.mesh.shades?.length ? `The surface of ${details.mesh.cells} tetrahedra` : `${details.mesh.triangles.length / 3} triangles`;
  section("Mesh", `${count}, at the ${result.design_point ? "design point" : "means"}.`, "wide")
    .append(element("div", "maps", ...maps));
}

function study() {
  const fit = facts => facts.fit ? `${facts.fit.size} values, Kolmogorov-Smirnov distance ${number(facts.fit.kolmogorov_smirnov)}` : "";
  const rows = Object.entries(details.variables).map(([name, facts]) => [name,
    facts.distribution + (facts.field ? `, ${facts.field.correlation} field` : ""),
    ...[facts.mean, facts.std, facts.quantiles["0.05"], facts.quantiles["0.95"], result.design_point?.[name]].map(number), fit(facts),
    result.partial_factors?.[name] == null ? "" : number(result.partial_factors[name])]);
  const header = ["Variable", "Distribution", "Mean", "Std", "5 %", "95 %", "Design point", rows.some(row => row[7]) ? "Fit" : "",
    result.partial_factors ? "Partial factor" : ""];
  section("Study", `Seed ${result.seed}. Tailbound ${result.version}, ${result.kernel} kernel.` +
    (result.why ? ` auto chose ${result.method} because ${result.why}.` : ""), "wide")
    .append(table(header, rows), element("pre", "", [details.text, ...details.settings.map(setting => `# --set ${setting}`)].join("\n")));
}

function fragility() {
  const parent = section("Fragility curve", `Each value has its own report in its subfolder. Tailbound ${sweep.version}.`, "wide");
  banded(parent, [...sweep.points].sort((a, b) => a.value - b.value), point => point.value, axis(sweep.constant));
  parent.append(table([sweep.constant, "Pf", "Interval", "Mesh error", "Model calls", "Status"], sweep.points.map(point =>
    [number(point.value), probability(point.pf), range(point.interval), point.mesh_error, point.model_calls,
      [point.reason ? `NOT CONVERGED: ${point.reason}.` : "Converged.", ...point.warnings].join(" ")])));
}

if (sweep) {
  fragility();
}
if (result) {
  headline();
  result.design && design(result.design);
  result.lifetime && lifetime();
  errors();
  result.modes && modes();
  result.search && surrogate();
  result.cascade && cascade(result.cascade);
  approximations();
  convergence();
  const fields = Object.entries(details.variables ?? {}).filter(([, facts]) => facts.field);
  details.slice && fields.length === 0 && limitState(details.slice);
  result.importance && importance();
  result.importance && result.design_point && fields.forEach(([name, facts]) => randomField(name, facts.field));
  time();
  details.mesh && mesh();
  details.variables && study();
}
document.body.dataset.drawn = "true";

// Lays out the page from the data that the run left in it.
"use strict";

const report = JSON.parse(document.getElementById("data").textContent);
const body = d3.select("body");
const labels = report.labels;
const row = (parent) => parent.append("div").attr("class", "row");
const note = (parent, text) => parent.append("p").attr("class", "note").text(text);

function samples(section, data) {
  const both = row(section);
  if (data.map) {
    map(figure(both, `${data.count} samples`, 540), data.map, 440);
  }
  if (!data.thresholds) {
    bars(both, "Global proportions", data.labels, data.global, "proportion");
    return;
  }
  const series = [
    { x: data.values, y: data.shares, line: true, colour: DISTINCT[0] },
    { x: data.thresholds, y: data.global, dots: true, colour: DISTINCT[1] },
  ];
  const made = chart(both, { caption: "Global distribution", series, marks: data.thresholds, xName: "value", yName: "share at or below", width: 520, height: 380, yTop: 1 });
  key(made, ["Samples, with their weights", "Thresholds and their global probabilities"]);
}

// Short directions, such as the vertical, get panels of their own.
function curves(section, model) {
  const data = model.curves;
  note(section, `Dots are the samples, faint under 30 pairs, and lines the model. ${data.remark}`);
  const reaches = data.panels[0].curves.map((curve) => curve.lags.at(-1));
  for (const [, ways] of d3.group(d3.range(reaches.length), (d) => reaches[d] < d3.max(reaches) / 4)) {
    key(section, ways.map((d) => data.directions[d]));
    panelsOf(section, model, ways);
  }
}

function panelsOf(section, { curves: { panels, transitions }, labels, thresholds }, ways) {
  const width = transitions ? Math.max(220, Math.min(360, Math.floor(1150 / labels.length) - 24)) : 360;
  let line = row(section);
  for (const panel of panels) {
    if (transitions && panel.first) {
      line = row(section).style("flex-wrap", "nowrap").style("overflow-x", "auto");
    }
    const series = ways.map((d) => panel.curves[d]).flatMap((curve, i) => [
      { x: curve.distances, y: curve.found, faint: curve.pairs.map((pairs) => pairs < 30), dots: true, colour: colourOf(i, ways.length) },
      { x: curve.lags, y: curve.model, line: true, colour: colourOf(i, ways.length) },
    ]);
    chart(line, {
      caption: transitions ? `${labels[panel.from]} to ${labels[panel.to]}` : `${thresholds ? "At or below " : ""}${labels[panel.from]}`,
      series, width, height: 200, xName: "distance", yTop: transitions ? 1 : undefined,
      yName: transitions ? "probability" : "semivariance / variance",
    });
  }
}

function parameters(section, { parameters: { nuggets, ranges }, labels, thresholds }) {
  const both = row(section);
  const names = ["Major", "Minor", "Vertical"].slice(0, ranges.length);
  if (!thresholds) {
    table(both, [["Category", "Nugget share", ...names.map((name) => `${name} range`)],
      ...labels.map((label, k) => [label, nuggets[k], ...ranges.map((own) => own[k])])]);
    return;
  }
  const against = (y, i) => ({ x: thresholds, y, line: true, dots: true, colour: DISTINCT[i] });
  key(chart(both, { caption: "Ranges of the longest structure", series: ranges.map(against), xName: "threshold", yName: "range", width: 480 }), names);
  chart(both, { caption: "Nugget", series: [against(nuggets, 0)], xName: "threshold", yName: "share of the sill", width: 480, yTop: 1 });
}

function domains(section, { count, shown }) {
  if (count > shown.length) {
    note(section, `These are the ${shown.length} with the most samples, of ${count} domains that have their own model.`);
  }
  for (const { label, samples: size, model } of shown) {
    section.append("h3").text(`${label}, ${size} samples`);
    if (model.curves) {
      curves(section, model);
    }
    if (model.parameters) {
      parameters(section, model);
    }
  }
}

function corrections(section, { shares, means, largest }) {
  const all = row(section);
  bars(all, "How often", labels, shares.map((share) => 100 * share), "% of targets");
  bars(all, "Mean size", labels, means, "probability");
  bars(all, "Largest", labels, largest, "probability");
}

function tonnage(section, { cutoffs, ore, grade, metal, unit }) {
  const all = row(section);
  for (const [caption, y, yName] of [["Ore", ore, unit], ["Grade", grade, "mean value"], ["Metal", metal, `${unit} times grade`]]) {
    chart(all, { caption: `${caption} above a cutoff`, series: [{ x: cutoffs, y, line: true, colour: DISTINCT[0] }], xName: "cutoff", yName });
  }
}

function validation(section, { methods, intervals, scores }) {
  const all = row(section);
  const names = methods.map((method) => method.name);
  if (intervals) {
    const series = methods.map((method, i) => ({ x: intervals, y: method.coverage, line: true, dots: true, colour: DISTINCT[i] }));
    series.unshift({ x: [0, 1], y: [0, 1], line: true, dashed: true, colour: "#8a93a1" });
    key(chart(all, { caption: "Accuracy plot", series, xName: "probability of the interval", yName: "share of true values inside", width: 400, height: 370, yTop: 1 }), names);
  }
  for (const method of methods) {
    bars(all, `Brier score, ${method.name}`, labels, method.brier, "lower is better");
  }
  table(section, scores);
  for (const method of methods.filter((one) => one.confusion)) {
    table(section, [[`True by likeliest, ${method.name}`, ...labels], ...method.confusion.map((counts, k) => [labels[k], ...counts])]);
  }
}

function job(section, { lines, timings, text }) {
  section.selectAll().data(lines).join("p").style("margin", "2px 0").text((line) => line);
  table(section, [["Step", "Seconds"], ...Object.entries(timings)]);
  section.append("pre").text(text);
}

document.title = report.title;
body.append("h1").text(report.title);
const contents = body.append("nav");
body.selectAll().data(report.warnings).join("p").attr("class", "warning").text((warning) => warning);
for (const [name, heading, draw] of [
  ["maps", "Maps", (section, data) => map(section, data, 640)],
  ["validation", "Validation", validation],
  ["samples", "Samples", samples],
  ["curves", report.model?.curves?.transitions ? "Transition probabilities" : "Variograms", (section) => curves(section, report.model)],
  ["parameters", "Ranges and nuggets", (section) => parameters(section, report.model)],
  ["domains", "Models of the domains", domains],
  ["corrections", "Order-relation violations", corrections],
  ["tonnage", "Grade and tonnage", tonnage],
  ["job", "The job", job],
]) {
  if (report[name] ?? report.model?.[name]) {
    contents.append("a").attr("href", `#${name}`).text(heading);
    const section = body.append("section").attr("id", name);
    section.append("h2").text(heading);
    draw(section, report[name]);
  }
}

// Frames, keys and line charts. All text goes in through .text(), so none is taken for markup.
"use strict";

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const DISTINCT = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#555555"];
const NO_VALUE = "#e6e9ee";
const MARGIN = { left: 70, right: 16, top: 8, bottom: 38 };
const brief = (value) => (value === null ? "-" : String(+value.toPrecision(4)));

function colourOf(index, count) {
  return count <= DISTINCT.length ? DISTINCT[index] : d3.interpolateSinebow((index * 0.618) % 1);
}

function figure(parent, caption, width) {
  const made = parent.append("figure").style("width", `${width}px`);
  made.append("figcaption").text(caption);
  return made;
}

function key(parent, names) {
  const entries = parent.append("div").attr("class", "key").selectAll().data(names).join("span");
  entries.append("i").style("background", (_, i) => colourOf(i, names.length));
  entries.append((name) => document.createTextNode(name));
}

function axes(svg, x, y, xName, yName) {
  const [left, right] = x.range();
  const [bottom, top] = y.range();
  // Amounts that start at zero are shortened, and coordinates keep their digits.
  const format = (scale) => (scale.domain()[0] === 0 && scale.domain()[1] >= 1e5 ? d3.format("~s") : (value) => +value.toPrecision(9));
  svg.append("g").attr("transform", `translate(0,${bottom})`)
    .call(d3.axisBottom(x).ticks(Math.max(2, (right - left) / 100)).tickFormat(format(x)));
  svg.append("g").attr("transform", `translate(${left},0)`)
    .call(d3.axisLeft(y).ticks(Math.max(2, (bottom - top) / 45)).tickFormat(format(y)));
  svg.append("text").attr("x", (left + right) / 2).attr("y", bottom + 33).attr("text-anchor", "middle").text(xName);
  svg.append("text").attr("transform", `translate(11,${(top + bottom) / 2}) rotate(-90)`)
    .attr("text-anchor", "middle").text(yName);
}

// A series has x and y, a colour, and any of: line, dots, dashed, and faint for each dot.
function chart(parent, { caption, series, xName, yName, width = 360, height = 250, yTop, marks = [] }) {
  const made = figure(parent, caption, width);
  const svg = made.append("svg").attr("width", width).attr("height", height).attr("role", "img").attr("aria-label", caption);
  const pointsOf = (one) => d3.zip(one.x, one.y, one.faint ?? one.x.map(() => false)).filter(([a, b]) => a !== null && b !== null);
  const all = series.flatMap(pointsOf);
  const [low = 0, high = 1] = d3.extent([...all.map((point) => point[0]), ...marks]);
  const x = d3.scaleLinear([low, high], [MARGIN.left, width - MARGIN.right]).nice();
  const y = d3.scaleLinear(
    [Math.min(0, d3.min(all, (point) => point[1]) ?? 0), yTop ?? (d3.max(all, (point) => point[1]) || 1)],
    [height - MARGIN.bottom, MARGIN.top]).nice();
  axes(svg, x, y, xName, yName);
  svg.selectAll().data(marks).join("line").attr("x1", x).attr("x2", x)
    .attr("y1", MARGIN.top).attr("y2", height - MARGIN.bottom).attr("stroke", "#d5d9e0");
  for (const one of series) {
    const points = pointsOf(one);
    if (one.line) {
      svg.append("path").attr("d", d3.line((point) => x(point[0]), (point) => y(point[1]))(points))
        .attr("fill", "none").attr("stroke", one.colour).attr("stroke-width", 1.6)
        .attr("stroke-dasharray", one.dashed ? "4 3" : null);
    }
    svg.selectAll().data(one.dots ? points : []).join("circle")
      .attr("cx", (point) => x(point[0])).attr("cy", (point) => y(point[1])).attr("r", 2.6).attr("fill", one.colour)
      .attr("opacity", (point) => (point[2] ? 0.25 : 1)).append("title").text((point) => point.slice(0, 2).map(brief).join(", "));
  }
  return made;
}

function bars(parent, caption, names, values, unit) {
  const width = 360;
  const left = 110;
  const height = 22 * names.length + MARGIN.bottom;
  const svg = figure(parent, caption, width).append("svg").attr("width", width).attr("height", height);
  const x = d3.scaleLinear([0, d3.max(values) || 1], [left, width - MARGIN.right]).nice();
  const rows = svg.selectAll().data(names).join("g").attr("transform", (_, i) => `translate(0,${22 * i})`);
  rows.append("text").attr("x", left - 6).attr("y", 15).attr("text-anchor", "end")
    .text((name) => (name.length > 16 ? `${name.slice(0, 15)}…` : name));
  rows.append("rect").attr("x", left).attr("y", 3).attr("height", 16).attr("width", (_, i) => x(values[i] ?? 0) - left)
    .attr("fill", DISTINCT[0]).append("title").text((name, i) => `${name}: ${brief(values[i])}`);
  svg.append("g").attr("transform", `translate(0,${22 * names.length})`).call(d3.axisBottom(x).ticks(4));
  svg.append("text").attr("x", (left + width) / 2).attr("y", height - 5).attr("text-anchor", "middle").text(unit);
}

function table(parent, rows) {
  parent.append("table").selectAll().data(rows).join("tr")
    .selectAll().data((row, i) => row.map((cell) => ({ cell, head: i === 0 })))
    .join((enter) => enter.append(({ head }) => document.createElement(head ? "th" : "td")))
    .text(({ cell }) => (typeof cell === "string" ? cell : Number.isInteger(cell) ? cell : brief(cell)));
}

function choice(parent, name, options, changed) {
  const select = parent.append("label").text(name).append("select").attr("name", name.toLowerCase()).on("change", changed);
  select.selectAll().data(options).join("option").attr("value", (_, i) => i).text((option) => option);
  return select;
}

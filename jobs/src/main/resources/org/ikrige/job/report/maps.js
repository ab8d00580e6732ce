// Maps of a grid or of points. A layer has one byte a place: 255 is no value, and the rest a class
// or a step from its lowest to its highest value.
"use strict";

const ABSENT = 255;
const AXES = ["x", "y", "z"];
const VIEWS = [["Plan", 0, 1, 2], ["West to east", 0, 2, 1], ["South to north", 1, 2, 0]];
const BANDS = 10;

function palette(layer) {
  return d3.range(256).map((step) => {
    if (step === ABSENT) {
      return NO_VALUE;
    }
    return layer.classes ? colourOf(step, layer.classes.length) : d3.interpolateViridis(step / (ABSENT - 1));
  });
}

function legend(parent, layer, width) {
  if (layer.classes) {
    key(parent, layer.classes);
    return;
  }
  const svg = parent.append("svg").attr("class", "legend").attr("width", width).attr("height", 36);
  const x = d3.scaleLinear([layer.low, layer.high], [MARGIN.left, MARGIN.left + 270]);
  const step = (x.range()[1] - MARGIN.left) / 64;
  svg.selectAll().data(d3.range(64)).join("rect").attr("x", (i) => MARGIN.left + i * step).attr("width", step + 1)
    .attr("height", 12).attr("fill", (i) => d3.interpolateViridis(i / 63));
  svg.append("g").attr("transform", "translate(0,12)").call(d3.axisBottom(x).ticks(5));
  svg.append("text").attr("x", x.range()[1] + 6).attr("y", 10).text(layer.most > layer.high ? `and up to ${brief(layer.most)}` : "");
}

// Returns the canvas and the scales of a map. Scales are equal unless that would make a sliver.
function mapFrame(parent, extents, names, size) {
  const [across, up] = extents.map(([low, high]) => high - low);
  const shape = Math.max(1 / 3, Math.min(3, up / across));
  const width = Math.round(Math.min(size, size / shape));
  const height = Math.round(width * shape);
  const whole = [width + MARGIN.left + MARGIN.right, height + MARGIN.top + MARGIN.bottom];
  const frame = parent.append("div").attr("class", "frame").style("width", `${whole[0]}px`).style("height", `${whole[1]}px`);
  const svg = frame.append("svg").attr("width", whole[0]).attr("height", whole[1]);
  const canvas = frame.append("canvas").attr("width", width).attr("height", height)
    .style("left", `${MARGIN.left}px`).style("top", `${MARGIN.top}px`);
  const stretch = (shape * across) / up;
  axes(svg, d3.scaleLinear(extents[0], [MARGIN.left, MARGIN.left + width]),
    d3.scaleLinear(extents[1], [MARGIN.top + height, MARGIN.top]), names[0],
    Math.abs(stretch - 1) < 0.01 ? names[1] : `${names[1]}, scaled ${+stretch.toPrecision(2)} times`);
  return { pen: canvas.node().getContext("2d"), x: d3.scaleLinear(extents[0], [0, width]), y: d3.scaleLinear(extents[1], [height, 0]) };
}

// A thinned grid: its shown nodes' centres along each axis, and its outer edges.
function gridSource({ centres, edges }) {
  const strides = [1, centres[0].length, centres[0].length * centres[1].length];
  const walls = centres.map((own, axis) => [edges[axis][0], ...d3.pairs(own, (a, b) => (a + b) / 2), edges[axis][1]]);
  return {
    extents: edges,
    slices: (axis) => centres[axis].length,
    name: (axis, slice) => `${AXES[axis]} = ${centres[axis][slice]}`,
    draw({ pen, x, y }, [across, up, depth], slice, colour) {
      const xs = walls[across].map((wall) => Math.round(x(wall)));
      const ys = walls[up].map((wall) => Math.round(y(wall)));
      for (let j = 0; j + 1 < ys.length; j++) {
        for (let i = 0; i + 1 < xs.length; i++) {
          pen.fillStyle = colour(i * strides[across] + j * strides[up] + slice * strides[depth]);
          pen.fillRect(xs[i], ys[j + 1], xs[i + 1] - xs[i], ys[j] - ys[j + 1]);
        }
      }
    },
  };
}

// Points. Slice 0 has them all, and the others a band each.
function pointSource({ points }) {
  const ranges = points.map((own) => d3.extent(own));
  const widest = d3.max(ranges, ([low, high]) => high - low) || 1;
  const bands = ranges.map((range) => d3.scaleQuantize(range, d3.range(1, BANDS + 1)));
  const radius = Math.max(1.5, Math.min(4, 170 / Math.sqrt(points[0].length)));
  return {
    extents: ranges.map(([low, high]) => [low - 0.02 * (high - low || widest), high + 0.02 * (high - low || widest)]),
    slices: () => BANDS + 1,
    name: (axis, slice) => (slice === 0 ? "all" : `${AXES[axis]} from ${bands[axis].invertExtent(slice).map((end) => +end.toPrecision(7)).join(" to ")}`),
    draw({ pen, x, y }, [across, up, depth], slice, colour) {
      points[across].forEach((place, i) => {
        if (place !== null && (slice === 0 || bands[depth](points[depth][i]) === slice)) {
          pen.fillStyle = colour(i);
          pen.beginPath();
          pen.arc(x(place), y(points[up][i]), radius, 0, 2 * Math.PI);
          pen.fill();
        }
      });
    },
  };
}

// Places on a line.
function profile(parent, [x], layer, width) {
  const value = (step) => (layer.classes ? step + 1 : layer.low + ((layer.high - layer.low) * step) / (ABSENT - 1));
  const y = Array.from(atob(layer.steps), (byte) => (byte.charCodeAt(0) === ABSENT ? null : value(byte.charCodeAt(0))));
  const yName = layer.classes ? layer.classes.map((name, k) => `${k + 1} ${name}`).join(", ") : layer.name;
  chart(parent, { caption: "", series: [{ x, y, dots: true, colour: DISTINCT[0] }], xName: "x", yName, width, height: 300 });
}

function map(parent, data, size) {
  const source = data.points ? pointSource(data) : gridSource(data);
  const controls = parent.append("div");
  const layers = choice(controls, "Layer", data.layers.map((layer) => layer.name), draw);
  const deep = controls.append("span").style("display", data.dimensions === 3 ? null : "none");
  const views = choice(deep, "View", VIEWS.map(([name]) => name), turn);
  const slices = deep.append("label").text("Slice").append("input").attr("type", "range").attr("name", "slice").attr("min", 0).on("input", draw);
  const place = deep.append("output");
  const picture = parent.append("div");
  layers.node().parentNode.style.display = data.layers.length > 1 ? "" : "none";

  function turn() {
    const last = source.slices(VIEWS[views.property("value")][3]) - 1;
    slices.attr("max", last).property("value", data.points ? 0 : last >> 1);
    draw();
  }

  function draw() {
    const layer = data.layers[layers.property("value")];
    const view = VIEWS[views.property("value")].slice(1);
    const slice = +slices.property("value");
    const steps = atob(layer.steps);
    const colours = palette(layer);
    picture.selectAll("*").remove();
    place.text(source.name(view[2], slice));
    if (data.dimensions === 1) {
      profile(picture, data.points ?? data.centres, layer, size);
      return;
    }
    const shown = view.slice(0, 2);
    const frame = mapFrame(picture, shown.map((axis) => source.extents[axis]), shown.map((axis) => AXES[axis]), size);
    source.draw(frame, view, slice, (index) => colours[steps.charCodeAt(index)]);
    legend(picture, layer, size);
    if (steps.includes(String.fromCharCode(ABSENT))) {
      picture.append("p").attr("class", "note").text("Grey has no value.");
    }
  }

  turn();
  if (data.note) {
    parent.append("p").attr("class", "note").text(data.note);
  }
}

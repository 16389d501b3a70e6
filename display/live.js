// Draws the description that live.go writes, laid out as picture.go does.
// Users' text reaches ECharts only where it is never a template, and the page
// only as textContent.
const font = {fontFamily: "Liberation Sans,Arial,Helvetica,sans-serif", fontSize: 12};
const grey = opacity => `rgba(138,143,152,${opacity})`;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${font.fontFamily}`;
const textWidth = text => ruler.measureText(text).width;
const column = c => !c ? [] : c.map ? c : Array.from(c, (_, i) => c.first + i * c.step);
const dashes = style => style.type ? [6, 4] : undefined;
const isDark = host => getComputedStyle(host).color.match(/[\d.]+/g)[1] > 128;
const inkOf = host => isDark(host) ? "#b9bec6" : "#555b64";
// ECharts keeps names as the keys of a plain object.
const key = name => name in {} ? name + "\u200b" : name;

function shorten(text, room) {
  if (textWidth(text) <= room) return text;
  const letters = [...text];
  while (letters.length && textWidth(letters.join("") + "…") > room) letters.pop();
  return letters.join("") + "…";
}

// Breaks a label as twoLines in picture.go does.
function twoLines(label, room) {
  const width = textWidth(label);
  for (let i = width > room ? label.length : 0; i > 0; i--) {
    if (label[i] === " " && textWidth(label.slice(0, i)) <= min(room, 0.6 * width)) return [label.slice(0, i), shorten(label.slice(i + 1), room)];
  }
  return [shorten(label, room)];
}

// Moves labels [centre, size] apart, as spread in picture.go does.
function spread(labels, end) {
  let taken = 0, edge = 0;
  const edges = labels.map(([centre, size]) => centre + size / 2 - (taken += size));
  return labels.map(([centre], i) => {
    let sum = 0;
    edge = max(edge, min(end - taken, ...edges.slice(i).map((e, j) => (sum += e) / (j + 1))));
    return centre + edge - edges[i];
  });
}

function element(parent, css, text = "") {
  const child = parent.appendChild(document.createElement("div"));
  child.style.cssText = css;
  child.textContent = text;
  return child;
}

const across = (x, box) => x >= box.x - 1 && x <= box.x + box.width + 1;
const down = (y, box) => y >= box.y - 1 && y <= box.y + box.height + 1;
const rect = (fill, x, y, right, bottom) => ({type: "rect", shape: {x, y, width: right - x, height: bottom - y}, style: {fill}});
const polyline = (style, ...points) => ({type: "polyline", shape: {points}, style: {fill: null, stroke: style.color, lineWidth: style.width, lineDash: dashes(style)}});

// A series that draws the shapes which draw(at, box) returns; at maps units to pixels.
function shapes(name, data, draw, clip = true) {
  return {
    type: "custom", name: key(name), data, clip, silent: true, progressive: 0,
    renderItem: (item, api) => item.dataIndex ? undefined : {
      type: "group", $mergeChildren: false,
      children: draw((u, v) => api.coord([u, v]), item.coordSys),
    },
  };
}

function series(layer, X, Y) {
  const {name, kind, color, radius, u} = layer;
  const [v, low, high] = [layer.y, layer.lower, layer.upper].map(values => values.map(Y.unit));
  const data = u.map((at, i) => [at, (kind === "band" ? high : v)[i]]);
  const base = Y.log ? 0 : Y.unit(0);
  const each = (draw, clip) => shapes(name, data, (at, box) => u.flatMap((x, i) => isNaN(x) ? [] : draw(at, x, i, box)), clip);
  const disc = ([cx, cy]) => radius && !isNaN(cy) ? [{type: "circle", shape: {cx, cy, r: radius}, style: {fill: color}}] : [];
  const common = {name: key(name), data, itemStyle: {color, opacity: 1}, progressive: 0};
  switch (kind) {
  case "points":
    return {...common, type: "scatter", symbolSize: 2 * radius};
  case "bars":
    return each((at, x, i) => {
      const [left, top] = at(X.unit(layer.x[i] - layer.barWidth / 2), v[i]);
      const [right, bottom] = at(X.unit(layer.x[i] + layer.barWidth / 2), base);
      const seam = min(0.5, (right - left) / 10);
      return isNaN(left + top) ? [] : rect(color, left + seam, top, right - seam, bottom);
    });
  case "stems":
    return each((at, x, i) => isNaN(v[i]) ? [] : [polyline(layer, at(x, base), at(x, v[i])), ...disc(at(x, v[i]))]);
  case "intervals":
    // Clipped here and not by ECharts, which would halve a marker on the edge.
    return each((at, x, i, box) => {
      const [[left, y], ...ends] = [v[i], low[i], high[i]].map(end => at(x, end));
      if (!across(left, box)) return [];
      const whisker = ends.filter(([, y]) => !isNaN(y)).map(([, y]) => [left, min(max(y, box.y), box.y + box.height)]);
      const caps = ends.filter(([, y]) => down(y, box)).map(([, y]) => polyline(layer, [left - 4, y], [left + 4, y]));
      return [polyline(layer, ...whisker), ...caps, ...down(y, box) ? disc([left, y]) : []];
    }, false);
  case "band":
    return shapes(name, data, at => {
      const runs = [[]];
      u.forEach((x, i) => isNaN(x + low[i] + high[i]) ? runs.push([]) : runs.at(-1).push(i));
      return runs.filter(run => run.length).map(run => ({
        type: "polygon", style: {fill: color},
        shape: {points: [...run.map(i => at(u[i], high[i])), ...run.reverse().map(i => at(u[i], low[i]))]},
      }));
    });
  }
  // A value between two gaps would not show as a line.
  const alone = i => !isNaN(u[i] + v[i]) && isNaN(u[i - 1] + v[i - 1]) && isNaN(u[i + 1] + v[i + 1]);
  const dotted = u.some((_, i) => alone(i));
  return {
    ...common, type: "line", symbol: "circle", showSymbol: dotted, emphasis: {lineStyle: {width: layer.width}},
    symbolSize: dotted ? (_, item) => alone(item.dataIndex) ? 2 * layer.width : 0 : 5,
    lineStyle: {color, width: layer.width, type: dashes(layer), join: "round"},
  };
}

// The rules, each a series so that the legend can hide it, then all their labels.
function ruleSeries(rules, X, Y, chart, heat) {
  const place = (rule, at) => rule.horizontal ? at(0, Y.unit(rule.at[0]))[1] : at(X.unit(rule.at[0]), 0)[0];
  const inside = (rule, p, box) => (rule.horizontal ? down : across)(p, box);
  const lines = rules.map(rule => shapes(rule.labelled ? "" : rule.name, [[]], (at, box) => {
    const p = place(rule, at), ends = rule.horizontal ? [[box.x, p], [box.x + box.width, p]] : [[p, box.y + box.height], [p, box.y]];
    const halo = heat ? [polyline({...rule, color: "#fff", width: 3.5}, ...ends)] : [];
    return inside(rule, p, box) ? [...halo, polyline({...rule, width: 1.5}, ...ends)] : [];
  }, false));
  const labels = shapes("", [[]], (at, box) => [false, true].flatMap(horizontal => {
    const width = chart.getWidth();
    const named = rules.map(rule => ({...rule, p: place(rule, at)}))
      .filter(rule => rule.labelled && !rule.horizontal !== horizontal && inside(rule, rule.p, box)).sort((a, b) => a.p - b.p);
    const crowded = !horizontal && named.reduce((sum, rule) => sum + textWidth(rule.name) + 10, 0) > width;
    const texts = named.map(rule => crowded ? shorten(rule.name, width / named.length - 10) : rule.name);
    return spread(named.map((rule, i) => [rule.p, horizontal ? 14 : textWidth(texts[i]) + 10]), horizontal ? box.y + box.height + 7 : width).map((p, i) => ({
      type: "text", x: horizontal ? box.x + box.width + 6 : p, y: horizontal ? p : box.y - 8,
      style: {...font, text: texts[i], fill: named[i].color, align: horizontal ? "left" : "center", verticalAlign: "middle"},
    }));
  }), false);
  return [...lines, labels].map(s => ({...s, z: 5}));
}

// Lists the values of the layers at the place that ECharts reports.
function tooltip(items, layers, X, Y, hidden) {
  const item = [items].flat().find(item => layers[item.seriesIndex]);
  if (!item) return "";
  const own = layers[item.seriesIndex], x = own.x[item.dataIndex], at = own.u[item.dataIndex];
  const root = element(document.createDocumentFragment(), "max-width:340px;white-space:normal;overflow-wrap:anywhere");
  root.className = "tex2jax_ignore mathjax_ignore";
  element(root, "font-weight:600", (X.name ? `${X.name}: ` : "") + X.text(x, X.digits - (X.type === "integer" ? 0 : 3)));
  if (X.period && x > 0) element(root, "font-weight:600", `${X.period}: ${number(1 / x, 4)}`);
  // Layers of one name, such as a line and its band, share a row.
  const rows = new Map();
  for (const layer of Array.isArray(items) ? layers : [own]) {
    const i = layer === own ? item.dataIndex : layer.u.reduce((best, u, j) => abs(u - at) < abs(layer.u[best] - at) || isNaN(layer.u[best]) ? j : best, 0);
    const reach = layer.kind === "bars" ? abs(X.unit(layer.x[i] + layer.barWidth / 2) - layer.u[i]) : 0.004;
    if (!(abs(layer.u[i] - at) <= reach) || hidden(layer.name)) continue;
    const [y, lower, upper] = [layer.y[i], layer.lower[i], layer.upper[i]].map(v => v == null ? "" : Y.text(v, Y.digits));
    const range = lower && upper && `${lower} to ${upper}`;
    const id = layer.name || layer, old = rows.get(id);
    if (y || range) rows.set(id, {layer: old?.y ? old.layer : layer, y: old?.y || y, range: old?.range || range});
  }
  for (const {layer, y, range} of rows.values()) {
    const row = element(root, "display:flex;gap:6px;align-items:center");
    element(row, `flex:none;width:9px;height:9px;border-radius:5px;background:${layer.color}`);
    element(row, "flex:1", layer.name || (y ? Y.name : "range"));
    element(row, "flex:none;margin-left:10px;font-weight:600", y && range ? `${y} (${range})` : y || range);
  }
  if (own.thinned) element(root, "opacity:0.7", "thinned: not every value is drawn");
  return root;
}

function legendItem({name, kind, color, width, type}) {
  const line = `path://M0 0h${type ? `8v${width}H0zM12 0h8v${width}h-8` : `20v${width}H0`}z`;
  const icon = {band: "rect", bars: "rect", line, path: line}[kind] ?? "circle";
  return {name: key(name), icon, itemStyle: {color, borderWidth: 0}};
}

// Sets the chart up, and returns a function that fits it to its width, zoom and theme.
function animate(chart, host, {x, y, baseline, series: layers = [], rules = [], spans = [], heat, ...option}) {
  const X = scale(x), Y = scale(y), plane = option.tooltip.trigger === "item";
  for (const layer of layers) {
    for (const part of ["x", "y", "lower", "upper"]) layer[part] = column(layer[part]);
    layer.u = layer.x.map(X.unit);
  }
  const entries = option.legend.data, xAxisIndex = X.period ? [0, 1] : [0];
  let selected = {};
  const axis = () => ({type: "value", min: 0, max: 1, nameLocation: "middle", splitLine: {show: false}, axisLine: {onZero: false, lineStyle: {color: grey(0.8)}}});
  const zoom = {...option.dataZoom, zoomOnMouseWheel: "ctrl", moveOnMouseMove: false, preventDefaultMouseMove: false, minSpan: 0.01};
  chart.setOption({
    animation: false, textStyle: font,
    xAxis: xAxisIndex.map(i => i ? {...axis(), position: "top", axisPointer: {show: false}} : {...axis(), axisLabel: {margin: 10}}),
    yAxis: {...axis(), axisLine: {show: false}, axisTick: {show: false}, splitLine: {lineStyle: {color: grey(0.22)}}},
    dataZoom: [{...zoom, xAxisIndex}, ...plane ? [{...zoom, yAxisIndex: 0}] : []],
    // Dragging to zoom is a tool of the toolbox, whose buttons are kept out of sight.
    toolbox: {top: -99, feature: {dataZoom: {filterMode: "none", xAxisIndex, yAxisIndex: plane && 0, brushStyle: {color: grey(0.25)}}}},
    legend: {data: entries.map(legendItem), left: "center", top: baseline + 47, padding: 0, itemWidth: 20, itemHeight: 9, itemGap: 16, inactiveColor: grey(0.45)},
    tooltip: {
      ...option.tooltip, confine: true, padding: [6, 10], borderColor: grey(0.5), transitionDuration: 0, axisPointer: {lineStyle: {color: grey(0.8)}},
      formatter: items => tooltip(items, layers, X, Y, name => selected[key(name)] === false),
    },
    series: [
      ...layers.map(layer => ({...series(layer, X, Y), z: 3})),
      ...spans.map(span => shapes(span.name, [[]], (at, box) => {
        const [from, to] = span.at.map(v => at(X.unit(v), 0)[0]);
        return [rect(span.color, from, box.y, max(to, from + 1), box.y + box.height)];
      })),
      ...ruleSeries(rules, X, Y, chart, heat),
      ...heat ? [{...heatSeries(heat, X, Y, chart, host), z: 1}] : [],
    ],
  });
  const hint = element(host, `position:absolute;right:18px;top:${baseline + 26}px;font-size:10px;opacity:0;pointer-events:none`);
  let view = [[0, 1], [0, 1]];

  // JupyterLab hides the page while it changes the theme, so the width is not measured here.
  function refresh(width = chart.getWidth()) {
    const color = getComputedStyle(host).color, dark = isDark(host), ink = inkOf(host);
    const marks = (S, ticks, room) => {
      const customValues = ticks.map(([v]) => S.unit(v)), texts = ticks.map(([, text]) => shorten(text, room));
      const formatter = u => texts[customValues.indexOf(u)] ?? "";
      return {texts, axisTick: {customValues, length: 4}, axisLabel: {customValues, formatter, color: ink, hideOverlap: true, showMinLabel: true, showMaxLabel: true}, nameTextStyle: {color: ink}};
    };
    const labelled = rules.filter(rule => rule.labelled), lane = labelled.some(rule => !rule.horizontal) ? 18 : 0;
    const top = 8 + (X.period ? 32 : 0) + lane;
    const right = max(18, ...labelled.map(rule => rule.horizontal ? textWidth(rule.name) + 14 : 0)) + (heat ? barRoom - 18 : 0);
    const yAxis = marks(Y, Y.ticks(view[1], max(2, (baseline - top) / 42)), width / 3.5);
    const label = twoLines(Y.name ?? "", baseline - top), widest = ceil(max(20, ...yAxis.texts.map(textWidth)));
    const left = widest + 18 + 14 * label.length, length = max(width - left - right, 20);
    const ticks = X.ticks(view[0], max(2, length / 75));
    const xAxis = [{...marks(X, ticks, X.data ? length / ticks.length - 6 : width), name: shorten(X.name ?? "", length), nameGap: 28}];
    if (X.period) {
      const [periods, title] = X.periods(view[0], length);
      const [[from, to]] = view, drawn = marks(X, periods, width), [v, text] = periods.at(-1) ?? [0, ""];
      drawn.axisLabel.alignMaxLabel = textWidth(text) / 2 > right + length * (to - X.unit(v)) / (to - from) ? "right" : "center";
      xAxis.push({...drawn, name: shorten(title, length), nameGap: 25, offset: lane});
    }
    const name = text => shorten(text, width - 60);
    let rows = 0, used = Infinity;
    for (const entry of entries) {
      const size = 41 + textWidth(name(entry.name));
      if ((used += size) > width) [rows, used] = [rows + 1, size];
    }
    // ECharts puts the legend's gap between its rows too.
    const height = baseline + 44 + (rows && 28 * rows - 10);
    if (chart.getWidth() !== width || chart.getHeight() !== height) chart.resize({width, height});
    chart.setOption({
      grid: {left, right, top, height: baseline - top}, xAxis,
      yAxis: {...yAxis, name: label.join("\n"), nameGap: widest + 15, nameTextStyle: {color: ink, lineHeight: 14}},
      legend: {formatter: name, width: width - 16, textStyle: {color: ink}},
      tooltip: {backgroundColor: dark ? "#24272b" : "#fff", textStyle: {color, fontSize: 12}},
    });
    hint.textContent = width < 700 ? "" : view.flat().join() === "0,1,0,1" ? "drag to zoom" : "double-click to reset";
    // On a touch screen a drag scrolls the page.
    chart.dispatchAction({type: "takeGlobalCursor", key: "dataZoomSelect", dataZoomSelectActive: !matchMedia("(pointer: coarse)").matches});
  }

  chart.on("legendselectchanged", event => selected = event.selected);
  chart.on("datazoom", () => {
    view = view.map((whole, i) => i && !plane ? whole : (({start, end}) => [start / 100, end / 100])(chart.getOption().dataZoom[i]));
    refresh();
    chart.dispatchAction({type: "updateAxisPointer", currTrigger: "leave"});
  });
  chart.getZr().on("dblclick", () => chart.dispatchAction({type: "dataZoom", start: 0, end: 100}));
  host.onmouseenter = () => hint.style.opacity = 0.55;
  host.onmouseleave = () => hint.style.opacity = 0;
  // ECharts cancels every wheel event that it sees, so it sees only those with Ctrl.
  for (const type of ["wheel", "mousewheel"]) {
    host.addEventListener(type, event => event.ctrlKey || event.stopPropagation(), {capture: true, passive: true});
  }
  return refresh;
}

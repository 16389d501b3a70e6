// What a chart's option lacks until the width, the zoom and the theme are known.
// Every formatter is a function, since ECharts would read a string as a template.
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `${defaults.textStyle.fontSize}px ${defaults.textStyle.fontFamily}`;
const textWidth = text => ruler.measureText(text).width;

function shorten(text, room) {
  if (textWidth(text) <= room) return text;
  const letters = [...text];
  while (letters.length && textWidth(letters.join("") + "…") > room) letters.pop();
  return letters.join("") + "…";
}

// The coordinates that an axis shows.
const viewOf = ({lo, hi}, {start = 0, end = 100} = {}) => [start, end].map(share => lo + (hi - lo) * share / 100);

function fitAxes(option, {X, Y, Z, lane}, zooms, width, ink) {
  const [grid] = option.grid, rows = max(2, grid.height / 42);
  const axis = (S, ticks, room, more) => {
    // ECharts drops a tick that rounding puts beyond an end.
    const texts = new Map(ticks.map(([v, text]) => [min(max(S.at(v), S.lo), S.hi), shorten(text, room)]));
    const customValues = [...texts.keys()].sort((a, b) => a - b), formatter = at => texts.get(at) ?? "";
    const axisLabel = {customValues, formatter, color: ink}, axisTick = {customValues, show: S !== Y};
    return {texts: customValues.map(formatter), axisTick, axisLabel, nameTextStyle: {color: ink}, ...more};
  };
  const y = axis(Y, Y.ticks(viewOf(Y, zooms[1]), rows), width / 3.5), yAxis = [y];
  y.nameGap = ceil(max(20, ...y.texts.map(textWidth))) + 15; // a zoom may lengthen the labels
  if (Z) yAxis.push(axis(Z, Z.ticks(viewOf(Z), rows), 48, {name: shorten(Z.name ?? "", grid.height)}));
  const left = +grid.left + y.nameGap - option.yAxis[0].nameGap, length = max(width - left - grid.right, 20);
  const [from, to] = viewOf(X, zooms[0]), ticks = X.ticks([from, to], max(2, length / 75));
  const xAxis = [axis(X, ticks, X.names ? length / ticks.length - 6 : width, {name: shorten(X.name ?? "", length)})];
  if (X.period) {
    const [periods, name] = X.periodAxis([from, to], length);
    const {texts, axisLabel} = xAxis[1] = axis(X, periods, width, {name: shorten(name, length), offset: lane});
    const room = +grid.right + length * (to - axisLabel.customValues.at(-1)) / (to - from);
    axisLabel.alignMaxLabel = textWidth(texts.at(-1)) / 2 > room ? "right" : "center";
  }
  return {grid: {left}, xAxis, yAxis};
}

// Returns how far to move labels [centre, size] so that none overlaps, as spread in picture.go does.
function shifts(labels, end) {
  let taken = 0, edge = 0;
  const edges = labels.map(([centre, size]) => centre + size / 2 - (taken += size));
  return edges.map((own, i) => {
    let sum = 0;
    edge = max(edge, min(end - taken, ...edges.slice(i).map((e, j) => (sum += e) / (j + 1))));
    return edge - own;
  });
}

// Parts the names of the rules in view. The label of a mark line has no offset, so padding moves it.
function fitRules(option, {X, Y}, zooms, width, left) {
  const series = option.series.map(() => ({})), [{right, top, height}] = option.grid, bottom = +top + +height;
  [["xAxis", left, width - right], ["yAxis", bottom, +top]].forEach(([axis, start, end], upright) => {
    const [from, to] = viewOf(upright ? Y : X, zooms[upright]);
    const rules = option.series.flatMap(({markLine}, i) => {
      const {name, [axis]: at} = markLine?.label.show ? markLine.data[0] : {}, share = (at - from) / (to - from);
      return abs(share - 0.5) <= 0.501 ? {i, name, pixel: start + share * (end - start)} : [];
    }).sort((a, b) => a.pixel - b.pixel);
    const crowded = !upright && rules.reduce((sum, {name}) => sum + textWidth(name) + 10, 0) > width;
    const texts = rules.map(({name}) => crowded ? shorten(name, width / rules.length - 10) : name);
    const labels = rules.map(({pixel}, j) => [pixel, upright ? 14 : textWidth(texts[j]) + 10]);
    shifts(labels, upright ? bottom + 7 : width).forEach((shift, j) => {
      const verticalAlign = upright ? "top" : "bottom"; // "middle" would ignore the padding
      const padding = upright ? [shift - 6, 0, 0] : [0, -shift, 0, shift];
      series[rules[j].i] = {markLine: {label: {formatter: () => texts[j], padding, verticalAlign}}};
    });
  });
  return series;
}

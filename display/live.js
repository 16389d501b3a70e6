// Hands ECharts the option that live.go built, and keeps it fitted to the page.

// ECharts keeps texts as the keys of plain objects, where "constructor" is taken. Runs are those of livescale.go.
function revive(_, v) {
  if (typeof v === "string") return v in {} ? v + "\u200b" : v;
  if (!Array.isArray(v) || !v.some(run => run?.step !== undefined)) return v;
  return v.flatMap(run => run?.length ? Array.from(run, (_, i) => run.first + i * run.step) : run);
}

// Sets the chart up, and returns a function that fits it to its width, zoom and theme.
function animate(chart, json) {
  const {option, scales: {x, y, z, lane}} = JSON.parse(json, revive), host = chart.getDom();
  const scales = {X: scale(x), Y: scale(y), Z: z && scale(z), lane}, legendTop = +option.legend.top;
  let selected = {};
  option.tooltip.formatter = items => tooltip(items, option, scales, name => selected[name] === false);
  if (z) animateHeat(chart, option, scales);
  chart.setOption(option);
  const hint = element(host, `position:absolute;right:18px;top:${legendTop - 21}px;font-size:10px;opacity:0;` +
    "pointer-events:none");

  // JupyterLab hides the page while it changes the theme, so the width is not measured here.
  function refresh(width = chart.getWidth()) {
    const color = getComputedStyle(host).color, dark = color.match(/[\d.]+/g)[1] > 128;
    const ink = dark ? "#b9bec6" : "#555b64", zooms = chart.getOption().dataZoom.slice(0, option.dataZoom.length);
    const axes = fitAxes(option, scales, zooms, width, ink);
    if (chart.getWidth() !== width) chart.resize({width});
    chart.setOption({
      ...axes, series: fitRules(option, scales, zooms, width, axes.grid.left),
      legend: {formatter: name => shorten(name, width - 60), width: width - 16, textStyle: {color: ink}},
      tooltip: {backgroundColor: dark ? "#24272b" : "#fff", textStyle: {color}},
    });
    const legend = chart.getViewOfComponentModel(chart.getModel().getComponent("legend")).group.getBoundingRect();
    const height = legendTop + (option.legend.data.length ? ceil(legend.height) + 6 : -3);
    if (chart.getHeight() !== height) chart.resize({height});
    const whole = zooms.every(({start, end}) => end - start > 99.999);
    hint.textContent = width < 700 ? "" : whole ? "drag to zoom" : "double-click to reset";
    // On a touch screen a drag scrolls the page.
    const dataZoomSelectActive = !matchMedia("(pointer: coarse)").matches;
    chart.dispatchAction({type: "takeGlobalCursor", key: "dataZoomSelect", dataZoomSelectActive});
  }

  chart.on("legendselectchanged", event => selected = event.selected);
  chart.on("datazoom", () => {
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

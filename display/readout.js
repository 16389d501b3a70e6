// Says what is under the pointer. Users' text reaches the page only as textContent.
function element(parent, css, text = "") {
  const child = parent.appendChild(document.createElement("div"));
  child.className = "tex2jax_ignore mathjax_ignore";
  child.style.cssText = css;
  child.textContent = text;
  return child;
}

// Lists the values of the layers at the place that ECharts reports. Layers of one name share a row.
function tooltip(items, {series, dataset}, {X, Y}, hidden) {
  const item = [items].flat().find(item => series[item.seriesIndex].reads);
  if (!item) return "";
  const columns = s => [s.encode.x, s.encode.y].map(name => dataset[s.datasetIndex ?? 0].source[name]);
  const own = series[item.seriesIndex], at = columns(own)[0][item.dataIndex], rows = new Map();
  const span = X.hi - X.lo;
  const root = element(document.createDocumentFragment(), "max-width:340px;white-space:normal;overflow-wrap:anywhere");
  element(root, "font-weight:600", X.named(at));
  if (X.period && X.value(at) > 0) element(root, "font-weight:600", `${X.period}: ${number(1 / X.value(at), 4)}`);
  for (const s of Array.isArray(items) ? series.filter(s => s.reads && !hidden(s.name)) : [own]) {
    const [x, y] = columns(s), off = v => v === null ? Infinity : abs(v - at);
    const nearest = x.reduce((best, v) => off(v) < off(best) ? v : best, null);
    if (off(nearest) > (s.reach ?? 0.004 * span)) continue;
    const there = i => x[i] !== null && abs(x[i] - nearest) < 1e-6 * span;
    const picked = i => s === own && s.reads === "value" ? i === item.dataIndex : there(i);
    const found = y.filter((v, i) => v !== null && picked(i));
    const id = s.name || s.layer, row = rows.get(id) ?? {s};
    if (s.reads === "value" && found.length && !row.value) rows.set(id, {...row, s, value: Y.text(found[0])});
    if (s.reads === "range" && found[1] !== undefined) {
      rows.set(id, {range: `${Y.text(min(...found))} to ${Y.text(max(...found))}`, ...row});
    }
  }
  for (const {s, value, range} of rows.values()) {
    const row = element(root, "display:flex;gap:6px;align-items:center");
    element(row, `flex:none;width:9px;height:9px;border-radius:5px;background:${s.itemStyle.color}`);
    element(row, "flex:1", s.name || (value ? Y.name : "range"));
    element(row, "flex:none;margin-left:10px;font-weight:600", value && range ? `${value} (${range})` : value ?? range);
  }
  if (own.thinned) element(root, "opacity:0.7", "thinned: not every value is drawn");
  return root;
}

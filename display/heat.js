// Draws the heat map that heat.go describes, with its colour bar and a readout under the pointer.
const barRoom = 96;

function heatSeries(heat, X, Y, chart, host) {
  const Z = scale(heat.z), {columns, colors} = heat, rows = heat.cells.length / columns;
  const level = (i, j) => heat.cells.charCodeAt(j * columns + i) - 65;
  const canvas = (width, height) => Object.assign(document.createElement("canvas"), {width, height}).getContext("2d");
  const cells = canvas(columns, rows);
  for (let j = 0; j < rows; j++) {
    for (let i = 0; i < columns; i++) {
      cells.fillStyle = colors[level(i, j)] ?? "transparent";
      cells.fillRect(i, j, 1, 1);
    }
  }
  const readout = element(host, "position:absolute;z-index:1;display:none;padding:6px 10px;border-radius:4px;font-size:12px;white-space:pre;pointer-events:none;color:#fff;background:#24272be6");
  readout.className = "tex2jax_ignore mathjax_ignore";
  const hide = () => readout.style.display = "none";
  chart.on("datazoom", hide);
  chart.getZr().on("globalout", hide);
  chart.getZr().on("mousemove", ({offsetX, offsetY}) => {
    const [u, v] = chart.convertFromPixel("grid", [offsetX, offsetY]);
    const i = floor((u - heat.x[0]) / (heat.x[1] - heat.x[0]) * columns), j = floor((heat.y[1] - v) / (heat.y[1] - heat.y[0]) * rows);
    const inside = chart.containPixel("grid", [offsetX, offsetY]) && i >= 0 && i < columns && j >= 0 && j < rows;
    readout.style.display = inside ? "block" : "none";
    if (!inside) return;
    const line = (S, text) => (S.name ? `${S.name}: ` : "") + text, shade = level(i, j);
    const about = !shade ? "at most " : "about ", z = shade < colors.length ? about + Z.text(Z.value((shade + 0.5) / colors.length), Z.digits) : "no data";
    readout.textContent = [line(X, X.text(X.value(u), X.digits - 3)), line(Y, Y.text(Y.value(v), Y.digits - 1)), line(Z, z)].join("\n");
    readout.style.left = `${max(0, offsetX > chart.getWidth() / 2 ? offsetX - readout.offsetWidth - 14 : offsetX + 14)}px`;
    readout.style.top = `${offsetY + 14}px`;
  });
  return shapes("", [[]], (at, box) => {
    // The cells are scaled here, where ECharts would blur them.
    const view = canvas(ceil(box.width * devicePixelRatio), ceil(box.height * devicePixelRatio));
    const [left, top] = at(heat.x[0], heat.y[1]), [right, bottom] = at(heat.x[1], heat.y[0]);
    view.imageSmoothingEnabled = false;
    view.scale(devicePixelRatio, devicePixelRatio);
    view.drawImage(cells.canvas, left - box.x, top - box.y, right - left, bottom - top);
    const bar = chart.getWidth() - barRoom + 14, height = u => box.y + (1 - u) * box.height, fill = inkOf(host);
    const text = (text, x, y, align, rotation = 0) => ({type: "text", x, y, rotation, style: {...font, text, fill, align, verticalAlign: "middle"}});
    return [
      {type: "image", style: {image: view.canvas, x: box.x, y: box.y, width: box.width, height: box.height}},
      ...colors.map((color, i) => rect(color, bar, floor(height((i + 1) / colors.length)), bar + 12, height(i / colors.length))),
      ...Z.ticks([0, 1], max(2, box.height / 42)).flatMap(([v, label]) => [
        polyline({color: grey(0.8), width: 1}, [bar + 12, height(Z.unit(v))], [bar + 15, height(Z.unit(v))]),
        text(shorten(label, 48), bar + 17, height(Z.unit(v)), "left"),
      ]),
      text(shorten(Z.name ?? "", box.height), chart.getWidth() - 9, height(0.5), "center", Math.PI / 2),
    ];
  }, false);
}

// Stretches the cells of livemarks.go over their edges, and reads them out under the pointer.
const levelAt = (cells, i, j) => cells.levels.charCodeAt(j * cells.columns + i) - 65;
const canvas = (width, height) => Object.assign(document.createElement("canvas"), {width, height}).getContext("2d");

function renderCells({cells, data: [{value: edges}]}, colors) {
  const image = canvas(cells.columns, cells.levels.length / cells.columns);
  for (let j = 0; j < image.canvas.height; j++) {
    for (let i = 0; i < cells.columns; i++) {
      image.fillStyle = colors[levelAt(cells, i, j)] ?? "transparent";
      image.fillRect(i, j, 1, 1);
    }
  }
  return ({coordSys: {x, y, width, height}}, api) => {
    // The cells are scaled here, where ECharts would blur them.
    const view = canvas(ceil(width * devicePixelRatio), ceil(height * devicePixelRatio));
    const [left, top] = api.coord(edges.slice(0, 2)), [right, bottom] = api.coord(edges.slice(2));
    view.imageSmoothingEnabled = false;
    view.scale(devicePixelRatio, devicePixelRatio);
    view.drawImage(image.canvas, left - x, top - y, right - left, bottom - top);
    return {type: "image", style: {image: view.canvas, x, y, width, height}};
  };
}

function animateHeat(chart, option, {X, Y, Z}) {
  const [map, bar] = option.series, {cells, cells: {colors, columns}} = map;
  const [left, top, right, bottom] = map.data[0].value, rows = cells.levels.length / columns;
  for (const s of [map, bar]) s.renderItem = renderCells(s, colors);
  const readout = element(chart.getDom(), "position:absolute;z-index:1;display:none;padding:6px 10px;" +
    "border-radius:4px;font-size:12px;white-space:pre;pointer-events:none;color:#fff;background:#24272be6");
  const hide = () => readout.style.display = "none";
  chart.on("datazoom", hide);
  chart.getZr().on("globalout", hide);
  chart.getZr().on("mousemove", ({offsetX, offsetY}) => {
    const pointer = [offsetX, offsetY], [x, y] = chart.convertFromPixel("grid", pointer);
    const i = floor((x - left) / (right - left) * columns), j = floor((top - y) / (top - bottom) * rows);
    if (!(chart.containPixel("grid", pointer) && i >= 0 && i < columns && j >= 0 && j < rows)) return hide();
    const level = levelAt(cells, i, j), z = Z.text(Z.lo + (level + 0.5) / colors.length * (Z.hi - Z.lo));
    const shade = level >= colors.length ? "no data" : level ? `about ${z}` : `at most ${z}`;
    readout.textContent = [X.named(x), Y.named(y), (Z.name ? `${Z.name}: ` : "") + shade].join("\n");
    readout.style.display = "block";
    const flipped = offsetX > chart.getWidth() / 2;
    readout.style.left = `${max(0, flipped ? offsetX - readout.offsetWidth - 14 : offsetX + 14)}px`;
    readout.style.top = `${offsetY + 14}px`;
  });
}

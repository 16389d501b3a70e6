// Finds the figures of a page, loads ECharts once, and swaps each picture for a
// live chart when it has a width. script.go defines pin, defaults and format.

// The library runs as a CommonJS module, so it sets no global and never meets RequireJS.
async function fetchLibrary(url) {
  const response = await fetch(url, {integrity: pin.integrity});
  const element = document.createElement("script");
  const code = await response.text();
  element.textContent = `((exports, module, define) => {${code}\n})(document.currentScript.library = {}, {})`;
  document.head.appendChild(element).remove();
  if (!element.library?.init) throw new Error("ECharts did not start");
  return element.library;
}

async function findLibrary() {
  try {
    const local = JSON.parse(document.getElementById("jupyter-config-data").textContent)[pin.key];
    if (local) return await fetchLibrary(local);
  } catch {
    // The page offers no copy of its own.
  }
  return fetchLibrary(pin.url);
}

// All outputs share one request. If it fails, a later output tries again.
async function library() {
  if (window[pin.key]) return window[pin.key];
  window.specnbLoading ??= findLibrary().finally(() => delete window.specnbLoading);
  return window[pin.key] = await window.specnbLoading;
}

function watch(echarts, figure, source) {
  const picture = figure.querySelector("img");
  const host = document.createElement("div");
  host.setAttribute("role", "img");
  host.setAttribute("aria-label", picture.alt);
  let width = 0;
  const revert = () => {
    figure.specnbChart?.dispose();
    figure.specnbChart = figure.specnbRefresh = undefined;
    figure.removeAttribute("data-live");
    host.remove();
    picture.style.display = "block";
    width = 0;
  };
  const resized = () => {
    // A notebook may detach a cell for a while, or for good.
    if (!figure.isConnected) return revert();
    if (figure.clientWidth < 160 || figure.clientWidth === width) return;
    width = figure.clientWidth;
    try {
      if (!figure.specnbChart) {
        picture.after(host);
        figure.specnbChart = echarts.init(host, defaults, {width, height: 1});
        figure.specnbRefresh = animate(figure.specnbChart, source.textContent);
      }
      figure.specnbRefresh(width);
      picture.style.display = "none";
      figure.setAttribute("data-live", "");
    } catch (error) {
      revert();
      console.warn("specnb: showing the picture instead of a live chart", error);
    }
  };
  // Drawing changes the height, which must not happen inside the observer's
  // call. A task for each figure also keeps a long page responsive.
  new ResizeObserver(() => setTimeout(resized)).observe(figure);
}

// A table that is too wide shrinks by up to a third, and only then scrolls.
function fitTables(output) {
  for (const table of output.querySelectorAll("table")) {
    table.style.zoom = "";
    const share = (table.parentNode.clientWidth - 2) / table.offsetWidth;
    if (table.offsetWidth > table.parentNode.clientWidth) table.style.zoom = Math.max(share, 0.67);
  }
}

function start() {
  for (const output of document.querySelectorAll(".specnb")) {
    if (output.specnbFit) continue;
    output.specnbFit = new ResizeObserver(() => setTimeout(fitTables, 0, output));
    output.specnbFit.observe(output);
  }
  for (const source of document.querySelectorAll(`.specnb-figure > script[data-format="${format}"]`)) {
    const figure = source.parentNode;
    if (figure.specnbSeen) continue;
    figure.specnbSeen = true;
    library().then(echarts => watch(echarts, figure, source), () => figure.specnbSeen = false);
  }
}

if (!window.specnbThemeWatch) {
  const refresh = () => document.querySelectorAll(".specnb-figure[data-live]").forEach(f => f.specnbRefresh?.());
  window.specnbThemeWatch = new MutationObserver(refresh);
  window.specnbThemeWatch.observe(document.body, {attributeFilter: ["data-jp-theme-name", "data-vscode-theme-name"]});
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", refresh);
}
if (document.readyState === "loading") {
  document.addEventListener("DOMContentLoaded", start);
} else {
  start();
  // Some front ends run a script before they attach its output.
  setTimeout(start, 200);
}

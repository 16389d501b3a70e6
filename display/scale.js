// Reads coordinates back as values, and picks the round ones that suit the width and the zoom.
// At rest they are those of internal/ticks. A tick is [value, label].
const {abs, ceil, floor, log10, max, min} = Math;
const power = e => +`1e${e}`;
const exponent = v => floor(log10(abs(v)) + 1e-9);
const within = (v, lo, hi) => v / lo > 1 - 1e-9 && v / hi < 1 + 1e-9;
const minus = text => text.replaceAll("-", "−");

function number(v, digits, scientific = v && (abs(v) < 1e-4 || abs(v) >= 1e15)) {
  v = +v.toPrecision(min(max(digits, 1), 17));
  return minus(scientific && v ? v.toExponential().replace("+", "").replace(/e0$/, "") : `${v}`);
}

function step(lo, hi, n) {
  const rough = min(hi / n - lo / n, 1e308), unit = power(floor(log10(rough))), m = rough / unit;
  return unit * (m > 7 ? 10 : m > 3.2 ? 5 : m > 1.45 ? 2 : 1);
}

function multiples(lo, hi, step) {
  const size = max(-lo, hi), first = ceil(lo / step - 1e-9), out = [];
  const scientific = size < 1e-3 || size >= 1e15 || size >= 1e7 && step >= size / 1e3;
  for (let i = 0; i <= floor(hi / step + 1e-9) - first && i < 100; i++) {
    const v = (first + i) * step, last = exponent(step);
    out.push([v, scientific ? number(v, exponent(v || 1) - last + 1, true) : minus(v.toFixed(max(0, -last)))]);
  }
  return out;
}

const linearTicks = (lo, hi, n) => multiples(lo, hi, step(lo, hi, n));

function decades(lo, hi, stride, mantissas) {
  const out = [];
  for (let e = stride * floor(log10(lo) / stride); e <= min(log10(hi) + 1, 308); e += stride) {
    out.push(...mantissas.map(m => m * power(e)).filter(v => within(v, lo, hi)));
  }
  return out;
}

function logTicks(lo, hi, n) {
  const span = log10(hi) - log10(lo);
  const values = decades(lo, hi, max(1, ceil(span / (n + 2))), 3 * span <= n + 3 ? [1, 2, 5] : [1]);
  if (values.length < 3 && span < 1.5) return linearTicks(lo, hi, n);
  return values.map(v => [v, number(v, 1, values[0] < 9e-5 || values.at(-1) > 1.1e6)]);
}

function periodTicks(lo, hi, at, gap) {
  const out = [];
  if (!(hi > lo && 1 / lo < Infinity)) return out;
  const add = ([p, text]) => out.some(([v]) => abs(at(v) - at(1 / p)) < gap) || out.push([1 / p, text]);
  for (const m of [1, 2, 5, 3, 4, 1.5, 7, 2.5]) {
    decades(1 / hi, 1 / lo, 1, [m]).forEach(p => add([p, number(p, 2, p < 9e-5 || p > 1.1e6)]));
  }
  if (out.length < 3) {
    out.length = 0;
    linearTicks(1 / hi, 1 / lo, 5).forEach(add);
  }
  return out;
}

// The day, month, year and time of day of seconds since 1970.
const dateParts = v => new Date(v * 1e3).toUTCString().replace(/^\w+, 0?/, "").split(" ");
const isDate = v => v >= -62135596800 && v < 253402300800;

// ECharts' own time axis would count the years from the first, as in 1969, 1980, 1991.
function timeTicks(lo, hi, n) {
  if (hi - lo < 1 || !isDate(lo) || !isDate(hi)) return linearTicks(lo, hi, n);
  const hour = 3600, day = 24 * hour, month = 30.44 * day, rough = (hi - lo) / n / 1.3, out = [];
  const steps = [1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, ...[1, 3, 6, 12, 24, 48, 168, 336].map(h => h * hour)];
  const seconds = steps.find(s => s >= rough);
  if (seconds) {
    return multiples(lo, hi, seconds).map(([v], i) => {
      const [d, m, y, time] = dateParts(v), clock = time.slice(0, seconds < 60 ? 8 : 5);
      return [v, v % day ? i ? clock : `${d} ${m} ${clock}` : i ? `${d} ${m}` : `${d} ${m} ${y}`];
    });
  }
  const months = [1, 2, 3, 6].find(m => m * month >= rough) ?? 12 * max(1, step(0, (hi - lo) / month / 12, n));
  for (let m = floor(12 * dateParts(lo)[2] / months) * months; ; m += months) {
    const v = new Date(0).setUTCFullYear(0, m) / 1e3;
    if (v > hi) return out;
    if (v >= lo) out.push([v, dateParts(v).slice(months < 12 ? 1 : 2, 3).join(" ")]);
  }
}

// Adds its methods to a scale of livescale.go. A view is two coordinates.
function scale(s) {
  const log = s.kind === "log", origin = s.origin ?? 0;
  const value = at => log ? 10 ** (at + origin) : at * s.unit;
  const at = v => log ? log10(v) - origin : v / s.unit;
  const ticks = (view, n) => {
    const [lo, hi] = view.map(value), stride = max(1, ceil((hi - lo) / n / 2.6));
    if (s.names) return s.names.map((name, i) => [i, name]).filter(([i]) => i % stride === 0 && i >= lo && i <= hi);
    if (s.kind === "integer") return multiples(lo, hi, max(1, step(lo, hi, n)));
    if (s.kind === "time") return timeTicks(lo, hi, max(2, 0.8 * n));
    return (log ? logTicks : linearTicks)(lo, hi, n);
  };
  // Returns the ticks of the period axis, and its name.
  const periodAxis = ([from, to], length) => {
    const hi = value(to), lo = max(value(from), log ? 0 : hi / 100), pixel = (to - from) / length, named = [];
    for (const {At, Label} of s.periods ?? []) {
      const crowded = named.some(([v]) => abs(at(v) - at(At)) < 76 * pixel);
      if (within(At, lo, hi) && !crowded) named.push([At, Label]);
    }
    return named.length >= 3 ? [named, s.unitless] : [periodTicks(lo, hi, at, 40 * pixel), s.period];
  };
  const text = c => {
    const v = value(c), whole = !log && abs(v) < 1e15 ? exponent(v || 1) + 1 : 0;
    if (s.kind === "time" && isDate(v)) return dateParts(Math.round(v)).slice(0, v % 86400 ? 4 : 3).join(" ");
    return s.names?.[Math.round(v)] ?? number(v, max(s.digits, whole));
  };
  const named = c => (s.name ? `${s.name}: ` : "") + text(c);
  return {...s, value, at, ticks, periodAxis, text, named};
}

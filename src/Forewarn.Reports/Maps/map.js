// The outbreak map. MapData.cs packs its data. Places are in steps east (x) and north (y) of their middle.
const POSITIVE = 1;
const NEGATIVE = 2;
const ZOOM_STEP = 1.6;
const PAN_PIXELS = 60;
const REACH_PIXELS = 16;
const DRAG_PIXELS = 4;
const MOST_LABELS = 40;
const HIGH_RISK = 0.1;
const CROWD = 15000;
const REST_MILLISECONDS = 120;
const MAP_FONT = '12px -apple-system, "Segoe UI", Roboto, Arial, sans-serif';
const MAP_COLOURS = { text: "#1c2733", case: "#d55e00", negative: "#00795a", boundary: "#8794a1", paper: "#fff" };
const ZONE_DASHES = [[], [7, 4], [2, 3]];

// From the lowest risk to the highest. Each is darker and larger than the last, which survives grey print.
const RISK_STYLES = [
  { colour: "#c3cad1", radius: 1.3 },
  { colour: "#8fd0ee", radius: 2 },
  { colour: "#3c9fd6", radius: 2.7 },
  { colour: "#0062a3", radius: 3.4 },
  { colour: "#14235a", radius: 4.2 },
];

const percent = share => `${Number((100 * share).toPrecision(2))}%`;

function chanceText(chance) {
  if (chance >= 0.995) return ">99%";
  if (chance < 0.0001) return "<0.01%";
  return percent(chance);
}

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

async function unpack(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** The nodes, and distances on the ground. */
class Terrain {
  constructor(data) {
    Object.assign(this, data);
    this.all = data.ids.map((_, node) => node);
    this.positives = this.all.filter(node => data.status[node] === POSITIVE);
    this.negatives = this.all.filter(node => data.status[node] === NEGATIVE);
    this.others = this.all.filter(node => data.status[node] !== POSITIVE);
    this.breaks = this.chooseBreaks();
    this.classes = { now: this.classify(data.now), ahead: this.classify(data.ahead) };
    this.zones = data.zonesKm.map(km => this.positives.map(node => this.circle(node, 1000 * km)));
  }

  // Both kinds of risk share one scale, which drops tenfold until the highest risks stand out.
  chooseBreaks() {
    const highest = this.others.reduce((most, node) => Math.max(most, this.now[node], this.ahead[node]), 0);
    const scale = [1, 0.1, 0.01].find(factor => highest >= 0.1 * factor) ?? 0.001;
    return [0.01, 0.03, 0.1, 0.3].map(share => Number((share * scale).toPrecision(1)));
  }

  classify(risks) {
    const classes = RISK_STYLES.map(() => []);
    for (const node of this.others) classes[this.breaks.findLastIndex(least => risks[node] >= least) + 1].push(node);
    return classes;
  }

  latitude(y) {
    return Math.atan(Math.sinh((this.originY + y * this.stepMetres) / this.earthRadius));
  }

  northing(latitude) {
    const shortOfPole = Math.max(-1.57, Math.min(1.57, latitude));
    return (this.earthRadius * Math.asinh(Math.tan(shortOfPole)) - this.originY) / this.stepMetres;
  }

  metresPerStep(y) {
    return this.stepMetres * (this.isMercator ? Math.cos(this.latitude(y)) : 1);
  }

  // Mercator's projection stretches the poleward half of a zone more, which moves its middle that way.
  circle(node, metres) {
    if (!this.isMercator) return { x: this.x[node], y: this.y[node], radius: metres / this.stepMetres };
    const latitude = this.latitude(this.y[node]);
    const north = this.northing(latitude + metres / this.earthRadius);
    const south = this.northing(latitude - metres / this.earthRadius);
    return { x: this.x[node], y: (north + south) / 2, radius: (north - south) / 2 };
  }

  /** The cases with their zones and the highest risks near them. Without a case, the highest risks. */
  outbreakCircles() {
    const point = node => this.circle(node, 0);
    const highest = this.others.toSorted((a, b) => this.now[b] - this.now[a]).slice(0, 20);
    if (this.positives.length === 0) return highest.map(point);
    // A high risk outside the zones is the one that a team would miss, so it is in the first view.
    const worthAVisit = highest.filter(node => this.now[node] >= HIGH_RISK).map(point);
    if (this.zones.length > 0) return [...this.zones.at(-1), ...worthAVisit];
    const [first] = this.positives;
    const distance = node => Math.hypot(this.x[node] - this.x[first], this.y[node] - this.y[first]);
    const nearest = highest.sort((a, b) => distance(a) - distance(b)).slice(0, 10);
    return [...this.positives, ...nearest].map(point).concat(worthAVisit);
  }

  /** The node with this id, or else the first whose id holds the text, or -1. */
  find(text) {
    const exact = this.ids.indexOf(text);
    if (exact >= 0) return exact;
    this.foldedIds ??= this.ids.map(fold);
    const wanted = fold(text);
    const alike = this.foldedIds.indexOf(wanted);
    return alike >= 0 ? alike : this.foldedIds.findIndex(id => id.includes(wanted));
  }
}

/** The part of the terrain that is shown: its middle, and its scale in pixels for each step. */
class View {
  x = 0;
  y = 0;
  scale = 1;
  leastScale = 0;
  width = 0;
  height = 0;

  left(x) { return this.width / 2 + (x - this.x) * this.scale; }
  top(y) { return this.height / 2 - (y - this.y) * this.scale; }

  holds(left, top, margin = 0) {
    return left >= -margin && left < this.width + margin && top >= -margin && top < this.height + margin;
  }

  pan(right, down) {
    this.x -= right / this.scale;
    this.y += down / this.scale;
  }

  /** Zooms, while what lies under this pixel stays there. */
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const MOST_SCALE = 8;
    this.pan(this.width / 2 - left, this.height / 2 - top);
    this.scale = Math.max(Math.min(this.scale, this.leastScale), Math.min(MOST_SCALE, this.scale * factor));
    this.pan(left - this.width / 2, top - this.height / 2);
  }

  fit(circles) {
    const LEAST_SPAN = 200;
    const MARGIN = 1.15;
    let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const { x, y, radius } of circles) {
      west = Math.min(west, x - radius);
      east = Math.max(east, x + radius);
      south = Math.min(south, y - radius);
      north = Math.max(north, y + radius);
    }
    this.x = (west + east) / 2;
    this.y = (south + north) / 2;
    const across = this.width / Math.max(east - west, LEAST_SPAN);
    const down = this.height / Math.max(north - south, LEAST_SPAN);
    this.scale = Math.min(across, down) / MARGIN;
  }
}

/** A context that draws in CSS pixels, on an empty canvas that is sharp enough to print. */
function freshPen(canvas, width, height) {
  const density = Math.max(2, devicePixelRatio);
  canvas.width = Math.round(width * density);
  canvas.height = Math.round(height * density);
  const pen = canvas.getContext("2d");
  pen.scale(density, density);
  pen.font = MAP_FONT;
  pen.lineJoin = "round";
  return pen;
}

function strokeWith(pen, colour, width) {
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

function traceCircle(pen, left, top, radius) {
  pen.beginPath();
  pen.arc(left, top, radius, 0, 2 * Math.PI);
}

function drawDot(pen, left, top, radius) {
  // A square is much quicker, and looks the same when it is this small.
  if (radius < 1.5) {
    pen.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
    return;
  }
  traceCircle(pen, left, top, radius);
  pen.fill();
}

function drawPositive(pen, left, top, size) {
  pen.beginPath();
  pen.moveTo(left, top - size);
  pen.lineTo(left + size, top);
  pen.lineTo(left, top + size);
  pen.lineTo(left - size, top);
  pen.closePath();
  strokeWith(pen, MAP_COLOURS.paper, 1.5);
  pen.fillStyle = MAP_COLOURS.case;
  pen.fill();
}

function drawNegative(pen, left, top, size) {
  pen.beginPath();
  pen.rect(left - size, top - size, 2 * size, 2 * size);
  strokeWith(pen, MAP_COLOURS.negative, 1.5);
}

function drawText(pen, text, left, top) {
  pen.strokeStyle = MAP_COLOURS.paper;
  pen.lineWidth = 3;
  pen.strokeText(text, left, top);
  pen.fillStyle = MAP_COLOURS.text;
  pen.fillText(text, left, top);
}

/** Draws one frame. */
class Painter {
  constructor(canvas, terrain, view) {
    this.terrain = terrain;
    this.view = view;
    this.pen = freshPen(canvas, view.width, view.height);
    this.visible = terrain.all.filter(node => view.holds(view.left(terrain.x[node]), view.top(terrain.y[node])));
    // Marks shrink in a crowd.
    const room = Math.sqrt(view.width * view.height / (this.visible.length + 1));
    this.size = Math.max(0.6, Math.min(1.7, room / 14));
  }

  pixel(node) {
    return [this.view.left(this.terrain.x[node]), this.view.top(this.terrain.y[node])];
  }

  paint(risk, selected) {
    const { pen, terrain } = this;
    for (let zone = terrain.zones.length - 1; zone >= 0; zone--) this.paintZone(zone);
    this.paintBoundaries();
    terrain.classes[risk].forEach((nodes, level) => {
      const { colour, radius } = RISK_STYLES[level];
      pen.fillStyle = colour;
      this.eachSpot(nodes, (left, top) => drawDot(pen, left, top, radius * this.size));
    });
    this.eachSpot(terrain.negatives, (left, top) => drawNegative(pen, left, top, 2 + 3 * this.size));
    this.eachSpot(terrain.positives, (left, top) => drawPositive(pen, left, top, 2.5 + 3.5 * this.size));
    if (selected >= 0) {
      traceCircle(pen, ...this.pixel(selected), 13);
      strokeWith(pen, MAP_COLOURS.paper, 5);
      strokeWith(pen, MAP_COLOURS.text, 2);
    }
    if (this.visible.length <= MOST_LABELS) this.paintLabels();
    this.paintScaleBar();
  }

  /** Draws each small cell of the picture once at most, which keeps a whole country quick. */
  eachSpot(nodes, draw) {
    const CELL = 2;
    const { view, terrain } = this;
    const columns = Math.ceil(view.width / CELL);
    const taken = new Uint8Array(columns * Math.ceil(view.height / CELL));
    for (const node of nodes) {
      const left = view.left(terrain.x[node]);
      const top = view.top(terrain.y[node]);
      const cell = Math.floor(top / CELL) * columns + Math.floor(left / CELL);
      if (!view.holds(left, top) || taken[cell]) continue;
      taken[cell] = 1;
      draw(left, top);
    }
  }

  // Every circle is outlined and then every circle is filled, so only the edge of their union remains.
  paintZone(zone) {
    const { pen, view } = this;
    const circles = this.terrain.zones[zone]
      .map(({ x, y, radius }) => [view.left(x), view.top(y), radius * view.scale])
      .filter(([left, top, radius]) => view.holds(left, top, radius));
    pen.setLineDash(ZONE_DASHES[zone % ZONE_DASHES.length]);
    for (const circle of circles) {
      traceCircle(pen, ...circle);
      strokeWith(pen, MAP_COLOURS.case, 2.4);
    }
    pen.setLineDash([]);
    pen.fillStyle = zoneTint(zone);
    for (const circle of circles) {
      traceCircle(pen, ...circle);
      pen.fill();
    }
  }

  paintBoundaries() {
    const { pen, view } = this;
    for (const moves of this.terrain.boundaries) {
      let x = 0;
      let y = 0;
      pen.beginPath();
      for (let i = 0; i < moves.length; i += 2) {
        x += moves[i];
        y += moves[i + 1];
        pen.lineTo(view.left(x), view.top(y));
      }
      strokeWith(pen, MAP_COLOURS.boundary, 1);
    }
  }

  paintLabels() {
    const LINE = 13;
    const written = [];
    for (const node of this.visible) {
      const [left, top] = this.pixel(node);
      const text = this.terrain.ids[node].slice(0, 24);
      const right = left + 10 + this.pen.measureText(text).width;
      if (written.some(other => Math.abs(other.top - top) < LINE && other.left < right && left < other.right)) continue;
      written.push({ left, right, top });
      drawText(this.pen, text, left + 10, top + 4);
    }
  }

  // The scale is that at the middle of the view.
  paintScaleBar() {
    const LONGEST = 120;
    const { pen, view } = this;
    const metresPerPixel = this.terrain.metresPerStep(view.y) / view.scale;
    const power = 10 ** Math.floor(Math.log10(LONGEST * metresPerPixel));
    const metres = power * ([5, 2].find(digit => digit * power <= LONGEST * metresPerPixel) ?? 1);
    const left = 14;
    const right = left + metres / metresPerPixel;
    const bottom = view.height - 12;
    pen.fillStyle = "#ffffffd9";
    pen.fillRect(left - 6, bottom - 22, right - left + 12, 28);
    pen.beginPath();
    pen.moveTo(left, bottom - 6);
    pen.lineTo(left, bottom);
    pen.lineTo(right, bottom);
    pen.lineTo(right, bottom - 6);
    strokeWith(pen, MAP_COLOURS.text, 1.5);
    drawText(pen, metres >= 1000 ? `${count(metres / 1000)} km` : `${count(metres)} m`, left + 5, bottom - 7);
  }
}

const zoneTint = zone => ["#fbe0cb", "#fdf1e7"][zone] ?? "#fffaf5";

function legendEntry(text, draw) {
  const swatch = element("canvas", "");
  swatch.ariaHidden = "true";
  draw(freshPen(swatch, 20, 20));
  const entry = element("li", "", text);
  entry.prepend(swatch);
  return entry;
}

function riskEntry(breaks, level) {
  let text = `${percent(breaks[level - 1])} to ${percent(breaks[level])}`;
  if (level === 0) text = `under ${percent(breaks[0])}`;
  if (level === breaks.length) text = `${percent(breaks.at(-1))} or more`;
  return legendEntry(text, pen => {
    pen.fillStyle = RISK_STYLES[level].colour;
    drawDot(pen, 10, 10, 1.4 * RISK_STYLES[level].radius);
  });
}

function zoneEntry(km, zone) {
  return legendEntry(`Within ${count(km)} km of a case`, pen => {
    traceCircle(pen, 10, 10, 8);
    pen.setLineDash(ZONE_DASHES[zone % ZONE_DASHES.length]);
    strokeWith(pen, MAP_COLOURS.case, 2.4);
    pen.fillStyle = zoneTint(zone);
    pen.fill();
  });
}

function legendOf(terrain, riskName) {
  const entries = [legendEntry("Positive", pen => drawPositive(pen, 10, 10, 7))];
  if (terrain.negatives.length > 0) entries.push(legendEntry("Tested negative", pen => drawNegative(pen, 10, 10, 6)));
  entries.push(...terrain.zonesKm.map(zoneEntry));
  if (terrain.boundaries.length > 0) {
    entries.push(legendEntry("Boundary", pen => {
      pen.fillStyle = MAP_COLOURS.boundary;
      pen.fillRect(1, 10, 18, 1);
    }));
  }
  const risks = RISK_STYLES.map((_, level) => riskEntry(terrain.breaks, level)).reverse();
  return [...entries, element("li", "heading", riskName), ...risks];
}

function detailsOf(terrain, node) {
  const lines = [element("p", "id", terrain.ids[node])];
  if (terrain.types[node]) lines.push(element("p", "quiet", terrain.types[node]));
  if (terrain.status[node] === POSITIVE) {
    lines.push(element("p", "", "Positive"));
  } else {
    if (terrain.status[node] === NEGATIVE) lines.push(element("p", "", "Tested negative"));
    lines.push(element("p", "", `Risk now: ${chanceText(terrain.now[node])}`));
    lines.push(element("p", "", `${terrain.aheadLabel}: ${chanceText(terrain.ahead[node])}`));
  }
  lines.push(element("p", "quiet", terrain.details[node] || "The whole risk list says more."));
  return lines;
}

/** Ties the controls of one map to its view. */
class OutbreakMap {
  view = new View();
  selected = -1;
  frameIsDue = false;
  crowdedFrame = null;

  constructor(root, terrain) {
    this.root = root;
    this.terrain = terrain;
    this.canvas = root.querySelector("canvas");
    this.details = root.querySelector(".map-details");
    root.querySelector(".map-absent").hidden = true;
    root.querySelector(".map-body").hidden = false;

    this.measure();
    this.move("all");
    this.view.leastScale = this.view.scale / 8;
    this.move("outbreak");
    this.showRisk(root.querySelector("[data-risk]"));
    this.select(-1);
    this.listenToControls();
    this.listenToPointers();
    this.listenToKeys();
    new ResizeObserver(() => this.measure()).observe(this.canvas);
  }

  // A new size keeps the same ground in view. Print only scales the picture that is there.
  measure() {
    const { view, canvas } = this;
    if (matchMedia("print").matches || canvas.clientWidth === 0) return;
    const side = Math.min(canvas.clientWidth, canvas.clientHeight);
    if (view.width > 0) view.scale *= side / Math.min(view.width, view.height);
    view.width = canvas.clientWidth;
    view.height = canvas.clientHeight;
    this.redraw();
  }

  redraw() {
    if (this.frameIsDue) return;
    this.frameIsDue = true;
    requestAnimationFrame(() => {
      this.frameIsDue = false;
      clearTimeout(this.settling);
      if (this.crowdedFrame) this.preview();
      else this.paint();
    });
  }

  paint() {
    const painter = new Painter(this.canvas, this.terrain, this.view);
    painter.paint(this.risk, this.selected);
    this.crowdedFrame = null;
    if (painter.visible.length < CROWD) return;
    const picture = new OffscreenCanvas(this.canvas.width, this.canvas.height);
    picture.getContext("2d").drawImage(this.canvas, 0, 0);
    this.crowdedFrame = { ...this.view, picture };
  }

  // A crowd takes too long to draw for every move of a hand, so its last picture is moved until the hand rests.
  preview() {
    const { view } = this;
    const { x, y, scale, width, height, picture } = this.crowdedFrame;
    const growth = view.scale / scale;
    const left = view.left(x) - growth * width / 2;
    const top = view.top(y) - growth * height / 2;
    freshPen(this.canvas, view.width, view.height).drawImage(picture, left, top, growth * width, growth * height);
    this.settling = setTimeout(() => this.paint(), REST_MILLISECONDS);
  }

  move(where) {
    const { view, terrain } = this;
    if (where === "in") view.zoom(ZOOM_STEP);
    if (where === "out") view.zoom(1 / ZOOM_STEP);
    if (where === "outbreak") view.fit(terrain.outbreakCircles());
    if (where === "all") view.fit(terrain.all.map(node => ({ x: terrain.x[node], y: terrain.y[node], radius: 0 })));
    this.redraw();
  }

  showRisk(pressed) {
    this.risk = pressed.dataset.risk;
    for (const button of this.root.querySelectorAll("[data-risk]")) {
      button.setAttribute("aria-pressed", button === pressed);
    }
    this.root.querySelector(".map-legend").replaceChildren(...legendOf(this.terrain, pressed.textContent));
    this.redraw();
  }

  select(node, otherwise = "Select a node to see its details.") {
    this.selected = node;
    this.details.replaceChildren(...(node >= 0 ? detailsOf(this.terrain, node) : [element("p", "quiet", otherwise)]));
    this.redraw();
  }

  // Of nodes that share a spot, the one drawn on top wins: a case, or else the highest risk.
  selectNear(left, top, reach) {
    const { view, terrain } = this;
    let best = -1;
    let least = reach;
    for (const node of terrain.all) {
      const pixels = Math.hypot(view.left(terrain.x[node]) - left, view.top(terrain.y[node]) - top);
      const prominence = terrain.status[node] === POSITIVE ? 3 : 2 * terrain[this.risk][node];
      if (pixels - prominence < least) {
        least = pixels - prominence;
        best = node;
      }
    }
    this.select(best);
  }

  find(text) {
    const FARTHEST_METRES_PER_PIXEL = 50;
    const { view, terrain } = this;
    if (!text) return;
    const node = terrain.find(text);
    this.select(node, "No node on the map has that id. Nodes without coordinates are only in the tables.");
    if (node < 0) return;
    view.x = terrain.x[node];
    view.y = terrain.y[node];
    view.scale = Math.max(view.scale, terrain.metresPerStep(view.y) / FARTHEST_METRES_PER_PIXEL);
  }

  listenToControls() {
    for (const button of this.root.querySelectorAll("[data-risk]")) {
      button.addEventListener("click", () => this.showRisk(button));
    }
    for (const button of this.root.querySelectorAll("[data-move]")) {
      button.addEventListener("click", () => this.move(button.dataset.move));
    }
    const search = this.root.querySelector(".map-find input");
    this.root.querySelector(".map-find button").addEventListener("click", () => this.find(search.value.trim()));
    search.addEventListener("keydown", event => {
      if (event.key === "Enter") this.find(search.value.trim());
    });
  }

  listenToPointers() {
    const { canvas, view } = this;
    const pointers = new Map();
    let travelled = 0;
    const spot = event => ({ left: event.offsetX, top: event.offsetY });
    const gap = (a, b) => Math.hypot(a.left - b.left, a.top - b.top);

    canvas.addEventListener("pointerdown", event => {
      canvas.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, spot(event));
      travelled = pointers.size === 1 ? 0 : Infinity;
    });
    canvas.addEventListener("pointermove", event => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      const now = spot(event);
      const other = [...pointers.values()].find(pointer => pointer !== before);
      pointers.set(event.pointerId, now);
      travelled += gap(now, before);
      view.pan((now.left - before.left) / pointers.size, (now.top - before.top) / pointers.size);
      if (other && gap(before, other) > 0) {
        view.zoom(gap(now, other) / gap(before, other), (now.left + other.left) / 2, (now.top + other.top) / 2);
      }
      this.redraw();
    });
    canvas.addEventListener("pointerup", event => {
      const wasDown = pointers.delete(event.pointerId);
      if (wasDown && travelled < DRAG_PIXELS) this.selectNear(event.offsetX, event.offsetY, REACH_PIXELS);
    });
    canvas.addEventListener("pointercancel", event => pointers.delete(event.pointerId));
    canvas.addEventListener("dblclick", event => {
      view.zoom(ZOOM_STEP ** 2, event.offsetX, event.offsetY);
      this.redraw();
    });
    canvas.addEventListener("wheel", event => {
      // Someone who is scrolling down the page must not be caught by the map. A touchpad's pinch comes with Ctrl.
      if (document.activeElement !== canvas && !event.ctrlKey) return;
      event.preventDefault();
      const notches = Math.max(-1, Math.min(1, event.deltaY / (event.deltaMode === 0 ? 100 : 3)));
      view.zoom(ZOOM_STEP ** -notches, event.offsetX, event.offsetY);
      this.redraw();
    }, { passive: false });
  }

  listenToKeys() {
    const { view } = this;
    const actions = {
      ArrowLeft: () => view.pan(PAN_PIXELS, 0),
      ArrowRight: () => view.pan(-PAN_PIXELS, 0),
      ArrowUp: () => view.pan(0, PAN_PIXELS),
      ArrowDown: () => view.pan(0, -PAN_PIXELS),
      "+": () => this.move("in"),
      "=": () => this.move("in"),
      "-": () => this.move("out"),
      Home: () => this.move("outbreak"),
      Enter: () => this.selectNear(view.width / 2, view.height / 2, Infinity),
      Escape: () => this.select(-1),
    };
    this.canvas.addEventListener("keydown", event => {
      if (!actions[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      actions[event.key]();
      this.redraw();
    });
  }
}

document.querySelectorAll(".map").forEach(async root => {
  root.outbreakMap = new OutbreakMap(root, new Terrain(await unpack(root.querySelector("data").value)));
});

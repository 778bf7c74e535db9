// The live section. It draws what live_section.py has packed on a canvas, and asks for nothing else.
// A user's names only ever go into textContent and fillText.
"use strict";
(async () => {
  const part = (name) => document.getElementById(`live-${name}`);
  const data = JSON.parse(part("data").textContent);

  async function unpack(text, Type) {
    const packed = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
    const planes = new Uint8Array(await new Response(stream).arrayBuffer());
    const size = Type.BYTES_PER_ELEMENT, count = planes.length / size, bytes = new Uint8Array(planes.length);
    for (let plane = 0; plane < size; plane++) {
      for (let i = 0; i < count; i++) bytes[i * size + plane] = planes[plane * count + i];
    }
    return new Type(bytes.buffer);
  }

  const Z = await unpack(data.z, Float32Array), R = await unpack(data.r, Float32Array);
  const cells = await unpack(data.cells, Uint32Array), bodyOfCell = await unpack(data.bodyOfCell, Uint16Array);

  // The values at each instant, from their changes.
  for (const field of data.fields) {
    const changes = await unpack(field.changes, Uint16Array), codes = new Int32Array(Z.length);
    field.instants = [];
    for (let start = 0; start < changes.length; start += Z.length) {
      let change = 0;
      for (let node = 0; node < Z.length; node++) {
        const folded = changes[start + node];
        change += folded & 1 ? -(folded + 1) / 2 : folded / 2;
        codes[node] += change;
      }
      field.instants.push(Float64Array.from(codes, (code) => (field.least + code) / 10 ** field.decimals));
    }
  }

  // ---- The mesh. A quadratic triangle is found as four flat ones, and read by its own shape functions.

  const QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]];
  const XI = [0, 1, 0, 0.5, 0.5, 0], ETA = [0, 0, 1, 0, 0.5, 0.5];

  function valueIn(values, cell, xi, eta) {
    const at = 6 * cell, rest = 1 - xi - eta;
    return values[cells[at]] * rest * (2 * rest - 1) + values[cells[at + 1]] * xi * (2 * xi - 1)
      + values[cells[at + 2]] * eta * (2 * eta - 1)
      + 4 * (values[cells[at + 3]] * rest * xi + values[cells[at + 4]] * xi * eta + values[cells[at + 5]] * eta * rest);
  }

  // Calls found(i, j, cell, xi, eta) for each point of a grid that lies in the mesh: z = z0 + i step, r = r0 - j step.
  function scan(z0, r0, step, columns, rows, found) {
    for (let cell = 0; cell < bodyOfCell.length; cell++) {
      for (const [a, b, c] of QUARTERS) {
        const A = cells[6 * cell + a], B = cells[6 * cell + b], C = cells[6 * cell + c];
        const x = (Z[A] - z0) / step, xb = (Z[B] - Z[A]) / step, xc = (Z[C] - Z[A]) / step;
        const y = (r0 - R[A]) / step, yb = (R[A] - R[B]) / step, yc = (R[A] - R[C]) / step;
        const area = xb * yc - xc * yb;
        const left = Math.max(0, Math.ceil(x + Math.min(0, xb, xc))), right = Math.min(columns - 1, x + Math.max(0, xb, xc));
        const top = Math.max(0, Math.ceil(y + Math.min(0, yb, yc))), bottom = Math.min(rows - 1, y + Math.max(0, yb, yc));
        for (let j = top; j <= bottom; j++) {
          for (let i = left; i <= right; i++) {
            const u = ((i - x) * yc - (j - y) * xc) / area, v = ((j - y) * xb - (i - x) * yb) / area, w = 1 - u - v;
            if (u >= -1e-9 && v >= -1e-9 && w >= -1e-9) {
              found(i, j, cell, w * XI[a] + u * XI[b] + v * XI[c], w * ETA[a] + u * ETA[b] + v * ETA[c]);
            }
          }
        }
      }
    }
  }

  // The sides on the bodies' outlines: only there does a middle node belong to one triangle alone.
  const uses = new Uint8Array(Z.length), outline = [], bodyOfNode = new Uint16Array(Z.length);
  cells.forEach((node, at) => { uses[node]++; bodyOfNode[node] = bodyOfCell[Math.floor(at / 6)]; });
  for (let at = 0; at < cells.length; at += 6) {
    for (let side = 0; side < 3; side++) {
      const middle = cells[at + 3 + side];
      if (uses[middle] === 1) outline.push([cells[at + side], middle, cells[at + (side + 1) % 3]]);
    }
  }
  const least = (values) => values.reduce((a, b) => Math.min(a, b)), most = (values) => values.reduce((a, b) => Math.max(a, b));
  const extent = { left: least(Z), right: most(Z), top: most(R), bottom: least(R) > 0.6 * most(R) ? least(R) : 0 };

  // ---- What is shown, and how it is drawn. Lengths on the canvas are in CSS pixels.

  const canvas = part("canvas"), pen = canvas.getContext("2d");
  const MARGIN = { left: 40, right: 6, top: 34, bottom: 32 }, GREATEST_ZOOM = 500, INK = "#222";
  const view = { z: 0, r: 0, zoom: 1, whole: 1, width: 0, height: 0, density: 1 };  // z and r are of its middle
  let field = data.fields[0], instant = data.instants.length - 1, pixels = null, pointer = null, isDue = false;

  const scale = () => view.whole * view.zoom;
  const xOf = (z) => MARGIN.left + view.width / 2 + (z - view.z) * scale();
  const yOf = (r) => MARGIN.top + view.height / 2 - (r - view.r) * scale();
  const zOf = (x) => view.z + (x - MARGIN.left - view.width / 2) / scale();
  const rOf = (y) => view.r - (y - MARGIN.top - view.height / 2) / scale();
  const hasCourse = () => field.instants.length > 1;
  const values = () => field.instants[hasCourse() ? instant : 0];
  const ownScale = () => field.scales.at(hasCourse() && instant === 0 ? 0 : -1);
  const range = () => field.given ?? ownScale().ends, bands = () => ownScale().bands;
  const fixed = (value, decimals) => (+value.toFixed(Math.max(decimals, 0)) + 0).toFixed(Math.max(decimals, 0));
  const written = (value) => `${fixed(value, field.decimals)} ${field.unit}`;
  const rgb = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

  function fit() {
    if (!canvas.clientWidth) return;
    const across = 1.04 * (extent.right - extent.left), up = 1.06 * (extent.top - extent.bottom);
    view.width = canvas.clientWidth - MARGIN.left - MARGIN.right;
    view.height = Math.round(Math.min(Math.max(up * view.width / across, 170), 380));
    view.whole = Math.min(view.width / across, view.height / up);
    view.density = Math.min(Math.ceil(devicePixelRatio), 2);
    canvas.style.height = `${view.height + MARGIN.top + MARGIN.bottom}px`;
    canvas.width = canvas.clientWidth * view.density;
    canvas.height = canvas.clientHeight * view.density;
    moveTo(view.z, view.r, view.zoom);
  }

  function moveTo(z, r, zoom) {
    view.zoom = Math.min(Math.max(zoom, 1), GREATEST_ZOOM);
    const within = (value, low, high) => view.zoom === 1 ? (low + high) / 2 : Math.min(Math.max(value, low), high);
    view.z = within(z, extent.left, extent.right);
    view.r = within(r, extent.bottom, extent.top);
    canvas.classList.toggle("zoomed", view.zoom > 1);
    pixels = null;
    redraw();
  }

  // What lies under x and y stays there.
  function zoomBy(factor, x = xOf(view.z), y = yOf(view.r)) {
    const zoom = Math.min(Math.max(view.zoom * factor, 1), GREATEST_ZOOM), kept = view.zoom / zoom;
    moveTo(zOf(x) + (view.z - zOf(x)) * kept, rOf(y) + (view.r - rOf(y)) * kept, zoom);
  }

  // Where in the mesh each pixel lies. That holds for every field and instant, until the view moves.
  function locatePixels() {
    const columns = view.width * view.density, rows = view.height * view.density, half = 0.5 / view.density;
    const cell = new Int32Array(columns * rows).fill(-1), xi = new Float32Array(cell.length), eta = xi.slice();
    scan(zOf(MARGIN.left + half), rOf(MARGIN.top + half), 1 / (scale() * view.density), columns, rows, (i, j, ...place) => {
      [cell[j * columns + i], xi[j * columns + i], eta[j * columns + i]] = place;
    });
    return { columns, rows, cell, xi, eta };
  }

  function bandColours() {
    const last = field.shades.length - 1;
    return Array.from({ length: bands() }, (_, band) => field.shades[Math.round(last * (band + 0.5) / bands())]);
  }

  // Of the nodes that have a value.
  function span() {
    const own = values().filter((_, node) => !field.blank.includes(bodyOfNode[node]));
    return own.length ? [least(own), most(own)] : range();
  }

  function paint([lowest, highest]) {
    pixels ??= locatePixels();
    const { columns, rows, cell, xi, eta } = pixels, image = pen.createImageData(columns, rows), own = values();
    const [low, high] = range(), colours = bandColours(), hatch = 7 * view.density;
    const above = highest > high ? rgb(data.above) : colours.at(-1), below = lowest < low ? rgb(data.below) : colours[0];
    const isBlank = data.bodies.map((_, body) => field.blank.includes(body)), GREY = [226, 226, 226], LINE = [160, 160, 160];
    for (let at = 0; at < cell.length; at++) {
      if (cell[at] < 0) continue;
      const body = bodyOfCell[cell[at]], value = valueIn(own, cell[at], xi[at], eta[at]);
      const band = Math.min(Math.floor((value - low) / (high - low) * colours.length), colours.length - 1);
      let colour = isBlank[body] ? GREY : value > high + 1e-9 ? above : value < low - 1e-9 ? below : colours[Math.max(band, 0)];
      if (data.bodies[body].standIn && (at % columns + Math.floor(at / columns)) % hatch < view.density) colour = LINE;
      image.data[4 * at] = colour[0];
      image.data[4 * at + 1] = colour[1];
      image.data[4 * at + 2] = colour[2];
      image.data[4 * at + 3] = 255;
    }
    pen.putImageData(image, MARGIN.left * view.density, MARGIN.top * view.density);
  }

  function stroke(lines, colour, width, dashes = []) {
    pen.beginPath();
    for (const line of lines) line.forEach(([x, y], at) => at ? pen.lineTo(x, y) : pen.moveTo(x, y));
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.setLineDash(dashes);
    pen.stroke();
  }

  function drawParts() {
    pen.save();
    pen.beginPath();
    pen.rect(MARGIN.left, MARGIN.top, view.width, view.height);
    pen.clip();
    stroke(outline.map((side) => side.map((node) => [xOf(Z[node]), yOf(R[node])])), "#a8a8a8", 0.8);
    const elements = data.bearings.flatMap((bearing) => bearing.elements);
    stroke(elements.map((corners) => corners.map(([r, z]) => [xOf(z), yOf(r)])), "#666", 0.8);
    stroke([[[MARGIN.left, yOf(0)], [MARGIN.left + view.width, yOf(0)]]], INK, 0.8, [10, 3, 2, 3]);
    pen.restore();
  }

  // Round values some 60 pixels apart, with their texts.
  function ticks(low, high) {
    const rough = 60 / scale(), power = Math.floor(Math.log10(rough));
    const step = [1, 2, 5, 10].map((factor) => factor * 10 ** power).find((own) => own >= 0.7 * rough), found = [];
    for (let n = Math.ceil(low / step); n * step <= high; n++) found.push([n * step, fixed(n * step, -Math.floor(Math.log10(step) + 1e-9))]);
    return found;
  }

  function drawAxes() {
    const { left, top } = MARGIN, bottom = top + view.height, lines = [[[left, top], [left, bottom], [left + view.width, bottom]]];
    pen.textAlign = "center";
    for (const [z, text] of ticks(zOf(left), zOf(left + view.width - 10))) {
      lines.push([[xOf(z), bottom], [xOf(z), bottom + 4]]);
      pen.fillText(text, xOf(z), bottom + 12);
    }
    pen.fillText("z (mm)", left + view.width / 2, bottom + 25);
    pen.textAlign = "right";
    for (const [r, text] of ticks(Math.max(rOf(bottom), 0), rOf(top))) {
      lines.push([[left - 4, yOf(r)], [left, yOf(r)]]);
      pen.fillText(text, left - 6, yOf(r));
    }
    pen.textAlign = "left";
    pen.fillText("r (mm)", 0, top - 24);
    stroke(lines, INK, 0.8);
  }

  // In two rows above the machine. A name for which there is no room is left out until the view is closer.
  function drawNames() {
    const ends = [MARGIN.left, MARGIN.left];
    pen.textAlign = "left";
    for (const { name, z, r } of [...data.bearings].sort((a, b) => a.z - b.z)) {
      const width = pen.measureText(name).width, x = xOf(z), start = Math.min(x - width / 2, canvas.clientWidth - width);
      const row = ends.findIndex((end) => start > end + 4), y = MARGIN.top - 10 - 14 * row;
      if (row < 0 || x > MARGIN.left + view.width) continue;
      ends[row] = start + width;
      pen.fillText(name, start, y);
      stroke([[[x, MARGIN.top - 3], [x, Math.min(Math.max(yOf(r), MARGIN.top), MARGIN.top + view.height)]]], "#888", 0.6);
    }
  }

  function drawScale([lowest, highest]) {
    const [low, high] = range(), share = 100 / bands();
    const stops = bandColours().map((colour, band) => `rgb(${colour}) ${band * share}% ${(band + 1) * share}%`);
    part("bar").style.background = `linear-gradient(to right, ${stops})`;
    const beyond = [highest > high && "Magenta is above the scale.", lowest < low && "Cyan is below the scale."];
    const blank = field.blank.length && "Grey is not shown in this field.";
    const width = `Each colour spans ${+((high - low) / bands()).toPrecision(3)} ${field.unit}.`;
    const words = [`From ${written(lowest)} to ${written(highest)}.`, width, ...beyond, blank, field.note];
    part("span").textContent = words.filter(Boolean).join(" ");
  }

  function tell() {
    const reading = part("reading");
    let place = null;
    const isOver = pointer && pointer.x >= MARGIN.left && pointer.y >= MARGIN.top && pointer.y <= MARGIN.top + view.height;
    if (isOver) scan(zOf(pointer.x), rOf(pointer.y), 1, 1, 1, (i, j, ...found) => { place = found; });
    if (!place) {
      reading.textContent = "Point at a part for its value. Scroll or double-click to zoom, and drag to move.";
      for (const name of ["r", "z"]) delete reading.dataset[name];
      return;
    }
    const number = bodyOfCell[place[0]], body = data.bodies[number], z = zOf(pointer.x), r = rOf(pointer.y);
    // Between its nodes a size may dip just under zero.
    const value = Math.max(valueIn(values(), ...place), field.name.endsWith("von_mises") ? 0 : -Infinity);
    const decimals = Math.max(Math.ceil(Math.log10(scale())), 1);
    const name = body.standIn ? `${body.name} (stand-in, mean round the axis)` : body.name;
    const text = field.blank.includes(number) ? "No value" : written(value);
    reading.textContent = `${text} in ${name}, at r ${fixed(r, decimals)}, z ${fixed(z, decimals)} mm`;
    Object.assign(reading.dataset, { r, z });
  }

  function draw() {
    isDue = false;
    if (!view.width) return;
    const ends = span();
    pen.setTransform(view.density, 0, 0, view.density, 0, 0);
    pen.clearRect(0, 0, canvas.width, canvas.height);
    Object.assign(pen, { font: "12px system-ui, sans-serif", textBaseline: "middle", fillStyle: INK });
    paint(ends);
    drawParts();
    drawAxes();
    drawNames();
    drawScale(ends);
  }

  // The words follow at once, and the picture with the screen's next frame.
  function redraw() {
    tell();
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  }

  // ---- The controls

  const choice = part("field"), slider = part("time"), limits = [part("low"), part("high")];
  for (const own of data.fields) choice.add(new Option(`${own.label} (${own.unit})`, own.name));
  // An even temperature has nothing to show.
  choice.selectedIndex = Math.max(data.fields.findIndex((own) => most(own.instants.at(-1)) - least(own.instants.at(-1)) > 0.01), 0);
  slider.max = slider.value = instant;

  function choose() {
    field = data.fields[choice.selectedIndex];
    slider.disabled = !hasCourse();
    if (hasCourse()) instant = +slider.value;
    part("when").textContent = data.instants.at(hasCourse() ? instant : -1);
    part("unit").textContent = field.unit;
    limits.forEach((input, end) => { input.value = range()[end]; input.classList.remove("wrong"); });
    redraw();
  }
  choice.onchange = slider.oninput = choose;

  for (const input of limits) {
    input.oninput = () => {
      const ends = limits.map((own) => own.valueAsNumber), isSound = ends[0] < ends[1];
      limits.forEach((own) => own.classList.toggle("wrong", !isSound));
      if (isSound) field.given = ends;
      redraw();
    };
  }
  part("fit").onclick = () => {
    const [lowest, highest] = span(), [low, high] = ownScale().ends, ends = [Math.max(lowest, low), Math.min(highest, high)];
    if (ends[0] < ends[1]) field.given = ends;
    choose();
  };
  part("in").onclick = () => zoomBy(2);
  part("out").onclick = () => zoomBy(0.5);
  part("reset").onclick = () => { field.given = null; moveTo(0, 0, 1); choose(); };

  function point(event) {
    const box = canvas.getBoundingClientRect(), before = pointer;
    pointer = { x: event.clientX - box.left, y: event.clientY - box.top };
    return before;
  }
  canvas.onpointerdown = (event) => { point(event); canvas.setPointerCapture(event.pointerId); tell(); };
  canvas.onpointermove = (event) => {
    const before = point(event);
    if (before && event.buttons && view.zoom > 1) {
      moveTo(view.z - (pointer.x - before.x) / scale(), view.r + (pointer.y - before.y) / scale(), view.zoom);
    } else tell();
  };
  canvas.ondblclick = (event) => { point(event); zoomBy(event.shiftKey ? 0.5 : 2, pointer.x, pointer.y); };
  canvas.addEventListener("wheel", (event) => {
    if (view.zoom === 1 && event.deltaY >= 0) return;  // whoever scrolls down the page is not caught here
    event.preventDefault();
    point(event);
    zoomBy(Math.exp(-event.deltaY / (event.deltaMode ? 12 : 400)), pointer.x, pointer.y);
  }, { passive: false });
  canvas.onkeydown = (event) => {
    const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
    const factor = { "+": 2, "-": 0.5 }[event.key];
    if (event.ctrlKey || event.metaKey || !(factor || (way && view.zoom > 1))) return;
    event.preventDefault();
    if (factor) zoomBy(factor);
    else moveTo(view.z + 40 * way[0] / scale(), view.r + 40 * way[1] / scale(), view.zoom);
  };

  document.getElementById("section").classList.add("is-live");
  new ResizeObserver(() => { if (canvas.clientWidth !== view.width + MARGIN.left + MARGIN.right) fit(); }).observe(canvas);
  fit();
  choose();
})();

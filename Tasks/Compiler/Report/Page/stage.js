// Draws one picture on two canvases that pan and zoom as one. Lengths are device pixels, so that every texel is the same whole number of them.
class Stage {
  static zooms = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];

  // The listener has zoomed(), pointed(texel), leaveOverview(point) and leaveCrop().
  constructor(compare, errors, split, listener) {
    Object.assign(this, { compare, errors, split, listener, scene: null, zoom: 1, fitted: true, x: 0, y: 0 });
    split.addEventListener("input", () => this.draw());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.draw());
    for (const canvas of [compare, errors]) {
      new ResizeObserver(() => this.resize()).observe(canvas);
      this.listen(canvas);
    }
  }

  // A scene has columns and rows; source, result and errors as canvases; exact, if it holds true texels; and outlines, in its own units.
  show(scene, keepView) {
    this.scene = scene;
    this.fitted ||= !keepView;
    this.resize();
  }

  get fitZoom() {
    const zoom = Math.min(this.compare.width / this.scene.columns, this.compare.height / this.scene.rows);
    return zoom > 1 && this.scene.exact ? Math.min(Math.floor(zoom), Stage.zooms.at(-1)) : zoom;
  }

  fit() {
    this.fitted = true;
    this.resize();
  }

  resize() {
    for (const canvas of [this.compare, this.errors]) {
      canvas.width = Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio));
      canvas.height = Math.max(1, Math.round(canvas.clientHeight * devicePixelRatio));
    }

    if (!this.scene) return;
    if (this.fitted) Object.assign(this, { zoom: this.fitZoom, x: this.scene.columns / 2, y: this.scene.rows / 2 });
    this.listener.zoomed();
    this.draw();
  }

  // The point stays where it is. An overview is never enlarged: a crop takes its place.
  step(direction, point = { x: this.x, y: this.y }) {
    if (!this.scene) return;
    if (!this.scene.exact) return direction > 0 && this.listener.leaveOverview(point);
    if (direction < 0 && this.fitted) return this.listener.leaveCrop();
    const zoom = (direction > 0 ? Stage.zooms.find(next => next > this.zoom * 1.05) : Stage.zooms.findLast(next => next < this.zoom)) ?? (direction > 0 ? this.zoom : 0);
    if (zoom <= this.fitZoom) return this.fit();
    const kept = this.zoom / zoom;
    Object.assign(this, { zoom, fitted: false });
    this.moveTo(point.x + (this.x - point.x) * kept, point.y + (this.y - point.y) * kept);
    this.listener.zoomed();
  }

  moveTo(x, y) {
    if (this.fitted) return;
    this.x = Math.max(0, Math.min(this.scene.columns, x));
    this.y = Math.max(0, Math.min(this.scene.rows, y));
    this.draw();
  }

  // Expanded, the error map has less room than the picture, and still shows all of it while that is fitted.
  viewOn(canvas) {
    const { columns, rows } = this.scene;
    const zoom = this.fitted ? Math.min(this.zoom, canvas.width / columns, canvas.height / rows) : this.zoom;
    return { zoom, left: Math.round(canvas.width / 2 - this.x * zoom), top: Math.round(canvas.height / 2 - this.y * zoom) };
  }

  pointOf(canvas, event) {
    const { zoom, left, top } = this.viewOn(canvas);
    return { x: (event.offsetX * devicePixelRatio - left) / zoom, y: (event.offsetY * devicePixelRatio - top) / zoom };
  }

  listen(canvas) {
    const wheelStep = 50, keyStep = 60;
    const on = (type, act) => canvas.addEventListener(type, event => this.scene && act(event), { passive: false });
    let held = null, turned = 0;
    on("pointerdown", event => {
      held = this.pointOf(canvas, event);
      canvas.setPointerCapture(event.pointerId);
    });
    on("lostpointercapture", () => (held = null));
    on("pointermove", event => {
      const point = this.pointOf(canvas, event);
      if (held) this.moveTo(this.x + held.x - point.x, this.y + held.y - point.y);
      else this.listener.pointed(point);
    });
    on("pointerleave", () => this.listener.pointed(null));
    on("click", event => this.scene.exact || this.step(1, this.pointOf(canvas, event)));
    on("dblclick", event => this.step(1, this.pointOf(canvas, event)));
    on("wheel", event => {
      event.preventDefault();
      turned += event.deltaMode ? wheelStep * Math.sign(event.deltaY) : event.deltaY;
      if (Math.abs(turned) < wheelStep) return;
      this.step(-Math.sign(turned), this.pointOf(canvas, event));
      turned = 0;
    });
    on("keydown", event => {
      const pan = (x, y) => this.moveTo(this.x + (x * keyStep) / this.zoom, this.y + (y * keyStep) / this.zoom);
      const act = {
        ArrowLeft: () => pan(-1, 0), ArrowRight: () => pan(1, 0), ArrowUp: () => pan(0, -1), ArrowDown: () => pan(0, 1),
        "+": () => this.step(1), "=": () => this.step(1), "-": () => this.step(-1), 0: () => this.fit(),
      }[event.key];
      if (!act || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      act();
    });
  }

  draw() {
    if (!this.scene) return;
    const { source, result, errors } = this.scene, { width, height } = this.compare;
    const line = source ? Math.round((width * this.split.value) / 100) : 0;
    this.drawPart(this.compare, result, line, width);
    if (!source) return;
    this.drawPart(this.compare, source, 0, line);
    this.drawPart(this.errors, errors, 0, this.errors.width);
    const context = this.compare.getContext("2d");
    context.fillStyle = "#0006";
    context.fillRect(line - 1, 0, 3, height);
    context.fillStyle = "#fff";
    context.fillRect(line, 0, 1, height);
  }

  drawPart(canvas, image, from, to) {
    const context = canvas.getContext("2d"), { zoom, left, top } = this.viewOn(canvas);
    const place = [left, top, Math.max(1, Math.round(image.width * zoom)), Math.max(1, Math.round(image.height * zoom))];
    context.save();
    context.beginPath();
    context.rect(from, 0, to - from, canvas.height);
    context.clip();
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.fillStyle = context.createPattern(Stage.checkerboard(), "repeat");
    context.fillRect(...place);
    context.imageSmoothingEnabled = zoom < 1 || !this.scene.exact;
    context.imageSmoothingQuality = "high";
    context.drawImage(image, ...place);
    this.scene.outlines.forEach(({ x, y, width, height }, i) => Stage.outline(context, String(i + 1), left + x * zoom, top + y * zoom, width * zoom, height * zoom));
    context.restore();
  }

  static checkerboard() {
    const side = Math.round(8 * devicePixelRatio), style = getComputedStyle(document.documentElement);
    const tile = Object.assign(make("canvas"), { width: 2 * side, height: 2 * side }), context = tile.getContext("2d");
    context.fillStyle = style.getPropertyValue("--check");
    context.fillRect(0, 0, 2 * side, 2 * side);
    context.fillStyle = style.getPropertyValue("--check-dark");
    context.fillRect(0, 0, side, side);
    context.fillRect(side, side, side, side);
    return tile;
  }

  static outline(context, label, x, y, width, height) {
    const unit = devicePixelRatio;
    context.font = `600 ${12 * unit}px system-ui, sans-serif`;
    for (const [colour, thickness] of [["#000a", 3], ["#fff", 1]]) {
      Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: thickness * unit });
      context.strokeRect(Math.round(x) + 0.5, Math.round(y) + 0.5, Math.round(width), Math.round(height));
      context[thickness > 1 ? "strokeText" : "fillText"](label, x + 4 * unit, y + 14 * unit);
    }
  }
}

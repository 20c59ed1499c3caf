// The 3D view and its controls. The meshes are in the page, gzipped and in base 64.
(async () => {
  const byId = (id) => document.getElementById(id);
  const view = byId("view");
  const scene = JSON.parse(byId("scene").textContent);
  const canvas = document.createElement("canvas");
  const renderer = makeRenderer(canvas);
  if (!renderer) return; // the still picture stays
  const slider = document.querySelector("#run input");
  const depth = document.querySelector("#depth input");
  const FRAME_MS = 40;
  const RETRY_MS = 8;

  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const plus = (a, b, times = 1) => a.map((value, axis) => value + times * b[axis]);
  const isOn = (id) => byId(id)?.getAttribute("aria-pressed") === "true";
  const press = (id, pressed) => byId(id)?.setAttribute("aria-pressed", pressed);

  async function columns(text, Type) {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    const flat = new Type(await new Response(stream).arrayBuffer());
    const count = flat.length / 3;
    return [0, 1, 2].map((axis) => flat.subarray(axis * count, (axis + 1) * count));
  }

  function added(tag, parent, properties) {
    return parent.appendChild(Object.assign(document.createElement(tag), properties));
  }

  // What is shown

  for (const part of scene.parts) {
    part.points = await columns(part.vertices, Float32Array);
    part.mesh = renderer.mesh(part.points, await columns(part.faces, Uint32Array));
  }
  view.replaceChildren(canvas);
  const legend = added("div", view, { id: "legend", hidden: scene.parts.length < 2 });
  for (const part of scene.parts) {
    const label = added("label", legend);
    part.shown = added("input", label, { type: "checkbox", checked: true, onchange: draw });
    part.shown.style.accentColor = part.color;
    label.append(part.name);
  }
  for (const fault of scene.faults) fault.mark = added("div", view, { className: "fault", textContent: fault.label });

  let frame, turn, tilt, zoom, target, half, reach, cutSide, cutRange;

  // Each copy of a part, in one frame of the motion.
  function placed(part, at) {
    const color = [1, 3, 5].map((start) => parseInt(part.color.slice(start, start + 2), 16) / 255);
    const [x, y, z] = part.tilt;
    const turned = (cos, sin) => plus(plus([0, 0, 0], x, cos), y, sin);
    return part.poses[at].map(([cos, sin, ...move], copy) => ({
      mesh: part.mesh,
      color,
      own: [turned(cos, sin), turned(-sin, cos), z],
      move: plus(move, part.explosion[copy], isOn("explode") ? 1 : 0),
    }));
  }

  // To the right, upwards, and towards the eye.
  function axes() {
    const [cos, sin, level, rise] = [Math.cos(turn), Math.sin(turn), Math.cos(tilt), Math.sin(tilt)];
    return [[-sin, cos, 0], [-cos * rise, -sin * rise, level], [cos * level, sin * level, rise]];
  }

  // The least and the most of the parts along a direction, at the start and at both ends of their motion.
  function extent(direction) {
    let [low, high] = [Infinity, -Infinity];
    for (const part of scene.parts) {
      const frames = [...new Set([0, scene.start, part.poses.length - 1])];
      for (const { own, move } of frames.flatMap((at) => placed(part, at))) {
        const [a, b, c] = own.map((axis) => dot(direction, axis));
        const [[x, y, z], offset] = [part.points, dot(direction, move)];
        for (let n = 0; n < x.length; n++) {
          const along = a * x[n] + b * y[n] + c * z[n] + offset;
          if (along < low) low = along;
          if (along > high) high = along;
        }
      }
    }
    return [low, high];
  }

  function bringIntoFrame() {
    const extents = axes().map(extent);
    target = axes().reduce((sum, axis, n) => plus(sum, axis, (extents[n][0] + extents[n][1]) / 2), [0, 0, 0]);
    half = extents.map(([low, high]) => (high - low) / 2);
    reach = 8 * Math.hypot(...half);
    cutRange = extent([0, 1, 0]);
    zoom = 1;
  }

  function pixelsForAMillimetre() {
    return zoom * Math.min((view.clientWidth / 2 - 14) / half[0], (view.clientHeight / 2 - 24) / half[1]);
  }

  // A picture waits until the last one is finished. On slow graphics they would otherwise pile up and freeze the page.
  let retry;
  function paint() {
    clearTimeout(retry);
    if (renderer.isBusy()) {
      retry = setTimeout(paint, RETRY_MS);
      return;
    }
    const [width, height, size, directions] = [view.clientWidth, view.clientHeight, pixelsForAMillimetre(), axes()];
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const share = -cutSide * depth.value; // of the way from the axes to the furthest point on that side
    const cut = { side: isOn("cut") ? cutSide : 0, y: share * Math.abs(cutRange[share > 0 ? 1 : 0]) };
    const camera = { axes: directions, target, scale: [(2 * size) / width, (2 * size) / height, -1 / reach] };
    const items = scene.parts.filter((part) => part.shown.checked).flatMap((part) => placed(part, frame));
    renderer.draw(items, camera, cut, scene.faults.length && !isOn("explode") ? 0.5 : 1);
    for (const { place, mark } of scene.faults) {
      const [x, y] = directions.map((axis) => size * dot(axis, plus(place, target, -1)));
      mark.hidden = isOn("explode");
      Object.assign(mark.style, { left: `${width / 2 + x}px`, top: `${height / 2 - y}px` });
    }
    view.dataset.frame = frame;
  }

  function draw() {
    paint();
    if (slider) {
      slider.value = frame;
      document.querySelector("#run output").textContent = scene.angles[frame].toFixed(1) + "°";
    }
    byId("depth").hidden = !isOn("cut");
  }

  function reset() {
    const [x, y, z] = scene.eye;
    [frame, turn, tilt, cutSide, depth.value] = [scene.start, Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y)), -1, 0];
    press("play", false);
    press("cut", false);
    press("explode", scene.exploded);
    bringIntoFrame();
    draw();
  }

  // The controls

  function toggles(id, then) {
    byId(id)?.addEventListener("click", () => {
      press(id, !isOn(id));
      then();
      draw();
    });
  }

  // No step is skipped, as teeth that jump seem to run backwards. On slow graphics the drive runs slower.
  let timer;
  function play() {
    clearTimeout(timer);
    if (!isOn("play")) return;
    if (!renderer.isBusy()) {
      if (slider) frame = (frame + 1) % (scene.angles.length - 1);
      else turn -= 0.03; // a lone part turns on its axis
      draw();
    }
    timer = setTimeout(play, FRAME_MS);
  }

  toggles("play", play);
  toggles("explode", bringIntoFrame);
  toggles("cut", () => (cutSide = Math.sin(turn) > 0 ? 1 : -1)); // the nearer half goes
  byId("reset").addEventListener("click", reset);
  depth.addEventListener("input", draw);
  slider?.addEventListener("input", () => {
    frame = Number(slider.value);
    press("play", false);
    draw();
  });

  let held = null;
  canvas.addEventListener("pointerdown", (event) => {
    held = event;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("lostpointercapture", () => (held = null));
  canvas.addEventListener("pointermove", (event) => {
    if (held?.pointerId !== event.pointerId) return;
    const [right, down] = [event.clientX - held.clientX, event.clientY - held.clientY];
    held = event;
    if (event.shiftKey) {
      shift(-right, down);
    } else {
      turn -= right / 150;
      tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, tilt + down / 150));
    }
    draw();
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const [right, up] = [event.offsetX - view.clientWidth / 2, view.clientHeight / 2 - event.offsetY];
    shift(right, up); // so that the point under the pointer stays there
    zoom = Math.max(0.3, Math.min(500, zoom * Math.exp(-event.deltaY / 600)));
    shift(-right, -up);
    draw();
  }, { passive: false });

  function shift(right, up) {
    const size = pixelsForAMillimetre();
    target = plus(plus(target, axes()[0], right / size), axes()[1], up / size);
  }

  byId("controls").hidden = false;
  reset();
  new ResizeObserver(draw).observe(view);
})();

// The 3D view. The meshes and plotly.js are in the page, gzipped and in base 64.
(async () => {
  const view = document.getElementById("view");
  const slider = document.querySelector("#run input");
  const scene = JSON.parse(document.getElementById("scene").textContent);

  function unpacked(text) {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
  }

  function columns(flat) {
    const count = flat.length / 3;
    return [0, 1, 2].map((axis) => flat.subarray(axis * count, (axis + 1) * count));
  }

  function placed(part, frame) {
    const [cos, sin, dx, dy, dz] = part.poses[frame];
    const [x, y, z] = part.points;
    return {
      x: x.map((value, n) => cos * value - sin * y[n] + dx),
      y: x.map((value, n) => sin * value + cos * y[n] + dy),
      z: z.map((value) => value + dz),
    };
  }

  function label(frame) {
    if (slider) document.querySelector("#run output").textContent = scene.angles[frame].toFixed(1) + "°";
    view.dataset.frame = frame;
  }

  const library = document.createElement("script");
  library.textContent = await unpacked(document.getElementById("plotly").textContent).text();
  document.head.append(library);

  const traces = [];
  for (const part of scene.parts) {
    part.points = columns(new Float32Array(await unpacked(part.vertices).arrayBuffer()));
    const [i, j, k] = columns(new Uint32Array(await unpacked(part.faces).arrayBuffer()));
    traces.push({
      type: "mesh3d", name: part.name, color: part.color, i, j, k, ...placed(part, scene.start),
      flatshading: true, showlegend: true, hoverinfo: "skip",
      opacity: scene.faults.length ? 0.45 : 1,
      lightposition: { x: -30000, y: 100000, z: 10000 },
      lighting: { ambient: 0.4, diffuse: 0.8, specular: 0.2, facenormalsepsilon: 0, vertexnormalsepsilon: 0 },
    });
  }
  if (scene.faults.length) {
    const [x, y, z] = [0, 1, 2].map((axis) => scene.faults.map((fault) => fault.place[axis]));
    traces.push({
      type: "scatter3d", name: "interference", mode: "markers+text", x, y, z,
      text: scene.faults.map((fault) => fault.label), textfont: { color: "#c4161c", size: 14 },
      marker: { color: "#e3171e", size: 8 }, hoverinfo: "text",
    });
  }

  const sizes = scene.bounds.map(([low, high]) => high - low);
  const scale = 1.9 / Math.hypot(...sizes);
  const [xaxis, yaxis, zaxis] = scene.bounds.map((range) => ({ range, visible: false }));
  await Plotly.newPlot(view, traces, {
    margin: { l: 0, r: 0, t: 0, b: 0 },
    legend: { x: 0.01, y: 0.98 },
    uirevision: "kept",
    scene: {
      xaxis, yaxis, zaxis, dragmode: "orbit", aspectmode: "manual",
      aspectratio: { x: sizes[0] * scale, y: sizes[1] * scale, z: sizes[2] * scale },
      camera: { eye: scene.eye },
    },
  }, { responsive: true, displayModeBar: false });
  label(scene.start);

  slider?.addEventListener("input", async () => {
    const frame = Number(slider.value);
    const moved = scene.parts.map((part) => placed(part, frame));
    const update = { x: moved.map((part) => part.x), y: moved.map((part) => part.y) };
    await Plotly.restyle(view, update, moved.map((_, index) => index));
    label(frame);
  });
})();

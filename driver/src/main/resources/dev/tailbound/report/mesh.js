"use strict";

const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

function rampColour(share, shade = 1) {
  const at = Math.min(Math.max(share || 0, 0), 0.9999) * (RAMP.length - 1);
  const [from, to] = RAMP.slice(Math.floor(at));
  return `rgb(${from.map((part, k) => Math.round(shade * (part + (at % 1) * (to[k] - part))))})`;
}

function extent(values) {
  return values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

/** One field on the mesh, with its scale. A field that spans decades, as at a crack's tip, gets a logarithmic one. */
function meshMap(mesh, title, values, format) {
  const [left, right] = extent(mesh.xy.filter((_, i) => i % 2 === 0));
  const [bottom, top] = extent(mesh.xy.filter((_, i) => i % 2 === 1));
  const zoom = Math.min(500 / (right - left), 440 / (top - bottom));
  const [width, height] = [520, zoom * (top - bottom) + 80];
  const canvas = Object.assign(document.createElement("canvas"), {width: 2 * width, height: 2 * height});
  canvas.style.width = `${width}px`;
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);

  const sorted = Float64Array.from(values).sort();
  const high = sorted[sorted.length - 1];
  const logarithmic = sorted[0] >= 0 && high > 10 * sorted[sorted.length >> 1];
  const low = logarithmic ? Math.max(sorted[Math.floor(sorted.length / 50)], high * 1e-6) : sorted[0];
  const scale = logarithmic ? Math.log : value => value;
  const margin = (width - zoom * (right - left)) / 2;
  pen.lineWidth = mesh.seamless ? 0.6 : 0.25;
  pen.strokeStyle = "rgba(255, 255, 255, 0.6)";
  values.forEach((value, t) => {
    pen.beginPath();
    for (const vertex of mesh.triangles.slice(3 * t, 3 * t + 3)) {
      pen.lineTo(margin + zoom * (mesh.xy[2 * vertex] - left), 10 + zoom * (top - mesh.xy[2 * vertex + 1]));
    }
    pen.closePath();
    pen.fillStyle = rampColour((scale(value) - scale(low)) / (scale(high) - scale(low)), mesh.shades?.[t]);
    pen.strokeStyle = mesh.seamless ? pen.fillStyle : pen.strokeStyle;
    pen.fill();
    pen.stroke();
  });

  pen.font = "bold 12px system-ui, sans-serif";
  (mesh.spots ?? []).forEach((spot, k) => {
    const [x, y] = [margin + zoom * (spot.x - left), 10 + zoom * (top - spot.y)];
    const radius = Math.max(5, zoom * spot.radius);
    const label = [spot.name, x < width / 2 ? x + radius + 4 : x - radius - 4, Math.max(12, y + 4) + 13 * (k % 3)];
    pen.textAlign = x < width / 2 ? "left" : "right";
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    Object.assign(pen, {lineWidth: 3.5, strokeStyle: "#fff", fillStyle: "#c00"});
    pen.stroke();
    pen.strokeText(...label);
    Object.assign(pen, {lineWidth: 1.5, strokeStyle: "#c00"});
    pen.stroke();
    pen.fillText(...label);
  });

  for (let x = 0; x < 300; x++) {
    pen.fillStyle = rampColour(x / 300);
    pen.fillRect(110 + x, height - 52, 1.5, 12);
  }
  pen.font = "13px system-ui, sans-serif";
  pen.fillStyle = "#1d2733";
  pen.textAlign = "center";
  pen.fillText(format(low), 70, height - 41);
  pen.fillText(format(high), 450, height - 41);
  pen.fillText(title + (logarithmic ? " (logarithmic)" : ""), width / 2, height - 20);
  return canvas;
}

/** The values of a grid's cells, x running fastest, as a mesh of two triangles for each. */
function gridMap(nx, ny, [dx, dy], title, values, format) {
  const xy = Array.from({length: (nx + 1) * (ny + 1)}, (_, k) => [dx * (k % (nx + 1)), dy * Math.floor(k / (nx + 1))]).flat();
  const triangles = values.flatMap((_, cell) => {
    const corner = cell + Math.floor(cell / nx);
    return [corner, corner + 1, corner + nx + 2, corner, corner + nx + 2, corner + nx + 1];
  });
  return meshMap({xy, triangles, seamless: true}, title, values.flatMap(value => [value, value]), format);
}

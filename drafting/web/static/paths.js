// A gear's outlines as SVG path data. A vertex is [x, y, bulge], as in a DXF polyline.

/** All of the metal, to be filled even-odd. */
export function gearPath({ tooth, teeth, circles, keyed_bore }) {
  const vertices = [];
  for (let index = 0; index < teeth; index++) {
    const angle = (2 * Math.PI * index) / teeth;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (const [x, y, bulge] of tooth) vertices.push([x * cos - y * sin, x * sin + y * cos, bulge]);
  }
  const round = circles.map(([x, y, radius]) => [[x + radius, y, 1], [x - radius, y, 1]]);
  return [vertices, keyed_bore, ...round].filter((some) => some.length).map(contour).join("");
}

function contour(vertices) {
  const steps = vertices.map(([x, y, bulge], index) => {
    const [nextX, nextY] = vertices[(index + 1) % vertices.length];
    const end = `${nextX.toFixed(6)} ${nextY.toFixed(6)}`;
    if (Math.abs(bulge) < 1e-5) return `L${end}`;
    const radius = ((Math.hypot(nextX - x, nextY - y) * (1 + bulge ** 2)) / (4 * Math.abs(bulge))).toFixed(6);
    return `A${radius} ${radius} 0 ${+(Math.abs(bulge) > 1)} ${+(bulge > 0)} ${end}`;
  });
  return `M${vertices[0][0]} ${vertices[0][1]}${steps.join("")}Z`;
}

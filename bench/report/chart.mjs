// Draws the speed of `preset=modern` in each binary cell against that cell's fastest peer, in a panel for each host.
import { BINARY } from "../codec/implementations.mjs";
import { speedUp } from "./codec.mjs";
import { distinct } from "./markdown.mjs";

const [LABELS, PANEL, MARGIN, TOP, ROW, BAR] = [130, 250, 34, 96, 28, 10];
const [INK, GRID] = ["#222", "#ddd"];
const COLOURS = { decode: "#2a6fb0", encode: "#d9922e" };

const label = (x, y, anchor, text, more = "") =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${text}</text>`;
const box = (x, y, width, fill) => `<rect x="${x}" y="${y}" width="${width}" height="${BAR}" fill="${fill}"/>`;

export function drawChart(allCells) {
  const cells = allCells.filter(({ operation, isApart }) => BINARY.includes(operation) && !isApart);
  const hosts = distinct(cells.map(({ host }) => host));
  const payloads = distinct(cells.map(({ payload }) => payload));
  const [width, bottom] = [LABELS + hosts.length * PANEL, TOP + payloads.length * ROW];
  // The scale is logarithmic, so that half the speed and twice the speed are bars of one length.
  const exponents = cells.map((cell) => Math.log2(speedUp(cell)));
  const [least, most] = [Math.floor(Math.min(-1, ...exponents)), Math.ceil(Math.max(1, ...exponents))];
  const x = (host, exponent) =>
    Math.round(
      LABELS + hosts.indexOf(host) * PANEL + MARGIN + (exponent - least) / (most - least) * (PANEL - 2 * MARGIN),
    );

  const axes = hosts.flatMap((host) => [
    label(x(host, (least + most) / 2), TOP - 28, "middle", host, ' font-weight="bold"'),
    ...Array.from({ length: most - least + 1 }, (_, index) => least + index).flatMap((exponent) => [
      `<path d="M${x(host, exponent)} ${TOP - 4}V${bottom}" stroke="${exponent === 0 ? INK : GRID}"/>`,
      label(x(host, exponent), TOP - 10, "middle", `${2 ** exponent}x`, ' font-size="10"'),
    ]),
  ]);
  const bars = cells.flatMap((cell) => {
    const speed = speedUp(cell);
    const [origin, tip] = [x(cell.host, 0), x(cell.host, Math.log2(speed))];
    const y = TOP + payloads.indexOf(cell.payload) * ROW + BINARY.indexOf(cell.operation) * (BAR + 1);
    return [
      box(Math.min(origin, tip), y, Math.abs(tip - origin), COLOURS[cell.operation]),
      label(tip + (speed < 1 ? -3 : 3), y + BAR - 1, speed < 1 ? "end" : "start", speed.toFixed(2), ' font-size="10"'),
    ];
  });
  const size = `viewBox="0 0 ${width} ${bottom + 12}" width="${width}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="${INK}">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    label(
      12,
      24,
      "start",
      "preset=modern in binary, against the fastest peer of each cell",
      ' font-size="15" font-weight="bold"',
    ),
    ...BINARY.flatMap((operation, index) => [
      box(12 + 80 * index, 36, BAR, COLOURS[operation]),
      label(26 + 80 * index, 45, "start", operation),
    ]),
    ...payloads.map((payload, index) => label(LABELS, TOP + index * ROW + BAR + 4, "end", payload)),
    ...axes,
    ...bars,
    "</svg>\n",
  ].join("\n");
}

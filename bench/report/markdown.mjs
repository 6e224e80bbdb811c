// Tables and figures as Markdown.

export function table(head, rows) {
  const alignment = head.map((_, index) => index === 0 ? "---" : "---:");
  return [head, alignment, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Three significant digits. Text passes through, and a missing value is blank. */
export function figure(value) {
  if (typeof value === "string") return value;
  return Number.isFinite(value) ? Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 4 }) : "";
}

export function ratio(value) {
  return Number.isFinite(value) ? `${value.toFixed(2)}x` : "";
}

export function distinct(values) {
  return [...new Set(values)];
}

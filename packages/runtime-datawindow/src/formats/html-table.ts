import { escapeMarkup } from "./xml-tree.js";

export interface HtmlRow {
  readonly heading: boolean;
  readonly cells: readonly string[];
}

export interface HtmlTableStyle {
  readonly attributes: Readonly<Record<string, string>>;
  readonly nowrap: boolean;
}

export function writeHtmlTable(
  rows: readonly HtmlRow[],
  { attributes, nowrap }: HtmlTableStyle,
): string {
  const own = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escapeMarkup(value)}"`,
  );
  const lines = rows.map(({ heading, cells }) => {
    const tag = heading ? "th" : "td";
    const content = (text: string) =>
      text
        .split(/\r\n?|\n/)
        .map((line) => escapeMarkup(line))
        .join("<br>");
    return `<tr>${cells.map((text) => `<${tag}${nowrap ? " nowrap" : ""}>${content(text)}</${tag}>`).join("")}</tr>`;
  });
  return [`<table${own.join("")}>`, ...lines, "</table>", ""].join("\r\n");
}

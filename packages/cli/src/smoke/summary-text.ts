import { counted, figure, printable } from "../report/terminal.js";
import { causeTitles, placeText, type SmokeReport } from "./results.js";

const mostWindowsShown = 10;

export function headline({ summary: { windows, opened, withPageErrors } }: SmokeReport): string {
  const inPage = withPageErrors > 0 ? ` ${figure(withPageErrors)} had an error in the page.` : "";
  return `${figure(opened)} of ${counted(windows, "window")} opened.${inPage}`;
}

export function summaryText(report: SmokeReport): string {
  const { failures, notes } = report.startUp;
  const startUp = [
    ...failures.map(({ kind, text, trace: [at] }) =>
      [`${causeTitles[kind]}: ${text}`, ...(at ? [placeText(at)] : [])].join(" at "),
    ),
    ...notes,
  ];
  const sections = report.causes.map(({ kind, text, windows }) => [
    `${causeTitles[kind]}: ${text} (${counted(windows.length, "window")})`,
    ...windows
      .slice(0, mostWindowsShown)
      .map(({ name, at }) => (at ? `${name}: ${placeText(at)}` : name)),
    ...(windows.length > mostWindowsShown ? [`and ${windows.length - mostWindowsShown} more`] : []),
  ]);
  if (startUp.length > 0) sections.unshift(["In the application's start-up:", ...startUp]);
  const texts = sections.map((lines) =>
    lines.map((line) => line.replace(/\s+/g, " ")).join("\n  "),
  );
  return printable(`${[...texts, headline(report)].join("\n\n")}\n`);
}

import { createHash } from "node:crypto";
import { counted } from "../report/terminal.js";
import {
  type Cause,
  causeTitles,
  placeText,
  type SmokeReport,
  type WindowResult,
} from "./results.js";
import { headline } from "./summary-text.js";
import type { Failure } from "./trials.js";

const style = `
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif; --bad: light-dark(#b3261e, #ffb4ab); --good: light-dark(#1b6e35, #8fd9a3); }
body { max-width: 110rem; margin: 0 auto; padding: 1rem 1.5rem 3rem; overflow-wrap: anywhere; }
h1 { margin-bottom: 0; } h2 { margin-top: 2rem; } h3 { margin: 0.5rem 0 0; font-size: 1rem; }
summary { cursor: pointer; padding: 0.2rem 0; }
code, pre { font: 0.85rem ui-monospace, Consolas, monospace; white-space: pre-wrap; }
article p, article ul, pre { margin: 0.3rem 0; } article ul { padding-left: 1.2rem; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr)); gap: 1.5rem; }
img { display: block; width: 100%; aspect-ratio: 16 / 10; object-fit: scale-down; background: #8882; outline: 1px solid #8886; }
article:target { outline: 2px solid Highlight; outline-offset: 0.5rem; }
.bad { color: var(--bad); } .good { color: var(--good); } small { font-weight: normal; }
`;

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const list = (items: readonly string[]): string =>
  items.length > 0 ? `<ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul>` : "";

const section = (title: string, body: string): string => body && `<h2>${title}</h2>\n${body}\n`;

/** The report as a page with no script, which loads only the pictures beside it. */
export function galleryHtml(report: SmokeReport): string {
  const { application, startUp, causes, windows, leftOut, demoData } = report;
  const digest = createHash("sha256").update(style).digest("base64");
  const gallery = (some: readonly WindowResult[]): string =>
    some.length > 0 ? `<div class="gallery">\n${some.map(card).join("\n")}\n</div>` : "";
  const names = (reason: string): string =>
    escaped(leftOut.flatMap((each) => (each.reason === reason ? each.name : [])).join(", "));
  const sections = [
    section(
      "The start-up",
      startUp.failures.map(failure).join("") + list(startUp.notes.map(escaped)),
    ),
    section("Causes", causes.map(cause).join("\n")),
    section("Windows that failed", gallery(windows.filter(({ opened }) => !opened))),
    section("Windows that opened", gallery(windows.filter(({ opened }) => opened))),
    section("Skipped by the settings", names("skipped")),
    section("Not tried, since they serve only as ancestors", names("ancestor")),
  ];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src 'self' file:; style-src 'sha256-${digest}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The windows of ${escaped(application)}</title>
<style>${style}</style>
<main>
<h1>The windows of ${escaped(application)}</h1>
<p>${headline(report)}${demoData ? " The data is made up." : ""}</p>
${sections.join("")}</main>
</html>
`;
}

function cause({ kind, text, windows }: Cause): string {
  const items = windows.map(
    ({ name, text: own, at }) =>
      `<a href="#${encodeURIComponent(name)}">${escaped(name)}</a>: ${escaped(own)}` +
      (at ? `<br><code>${escaped(placeText(at))}</code>` : ""),
  );
  const title = `<b>${causeTitles[kind]}:</b> ${escaped(text)} (${counted(windows.length, "window")})`;
  return `<details><summary>${title}</summary>${list(items)}</details>`;
}

function failure({ kind, text, statement, trace }: Failure): string {
  const details = [...trace.map(placeText), ...(statement ? ["", statement] : [])].join("\n");
  const title = `<span class="bad">${causeTitles[kind]}:</span> ${escaped(text)}`;
  return details
    ? `<details><summary>${title}</summary><pre>${escaped(details)}</pre></details>`
    : `<p>${title}</p>`;
}

function card(result: WindowResult): string {
  const { library, opened, picture, failures, notes, pageErrors = [] } = result;
  const name = escaped(result.name);
  const url = picture?.split("/").map(encodeURIComponent).join("/");
  return [
    `<article id="${name}">`,
    url ? `<a href="${url}"><img src="${url}" alt="The window ${name}" loading="lazy"></a>` : "",
    `<h3>${name} <small>${escaped(library)} · `,
    opened ? '<span class="good">opened</span>' : '<span class="bad">failed</span>',
    "</small></h3>",
    ...failures.map(failure),
    ...pageErrors.map(
      (text) => `<p><span class="bad">${causeTitles.page}:</span> ${escaped(text)}</p>`,
    ),
    list(notes.map(escaped)),
    "</article>",
  ].join("");
}

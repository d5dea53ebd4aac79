import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { deflateSync } from "node:zlib";
import { lineAndColumn } from "@pb2ts/parser";
import { digest } from "../../digest.js";
import { distFolder } from "../../installation.js";
import type { Conversion, ConvertedObject } from "../../pipeline/convert-project.js";
import type { Finding } from "../../pipeline/finding.js";
import { hidePasswords } from "../passwords.js";
import { relativeTo } from "../report.js";
import { leftOutOf, overviewData, portableMessage, sourceLineOf } from "./overview-data.js";
import type { ObjectDetail, PageFinding } from "./page-data.js";

export const htmlReportPath = "pb2ts-report.html";

/**
 * The migration report, as one page that loads nothing. Users' text is only ever in it as JSON or
 * compressed. The objects' texts come last, so a browser shows the overview before it has read them.
 */
export function htmlReport(conversions: readonly Conversion[]): string {
  const asset = (name: string) => readFileSync(path.join(distFolder, name), "utf8");
  const [script, style] = [asset("report-page.js"), asset("report-page.css")];
  const policy = `default-src 'none'; script-src '${hashOf(script)}'; style-src '${hashOf(style)}'`;
  const overview = JSON.stringify(overviewData(conversions)).replaceAll("<", "\\u003c");
  const details = [
    ...conversions.flatMap(packedDetails),
    ...leftOutDetails(conversions).map(packed),
  ].map((text, number) => `<script type="text/plain" id="object-${number}">${text}</script>\n`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Migration report</title>
<style>${style}</style>
</head>
<body>
<div id="page"></div>
<noscript>This page needs JavaScript. pb2ts-report.json has the same figures.</noscript>
<script type="application/json" id="overview">${overview}</script>
<script>${script}</script>
${details.join("")}</body>
</html>
`;
}

function packedDetails(conversion: Conversion): string[] {
  return conversion.cache.texts(
    "report details",
    conversion.objects,
    ({ moduleKey, source, findings }) => digest(moduleKey, source.file, JSON.stringify(findings)),
    (object) => packed(detailOf(object, conversion)),
  );
}

function packed(detail: ObjectDetail): string {
  return deflateSync(JSON.stringify(detail), { level: 1 }).toString("base64");
}

function leftOutDetails(conversions: readonly Conversion[]): ObjectDetail[] {
  return leftOutOf(conversions).map(({ conversion, object, findings }) => ({
    file: relativeTo(conversion.project.root, object.file),
    powerScript: "",
    typeScript: "",
    links: [],
    scripts: [],
    findings: findings.map((finding) => pageFinding(finding, conversion)),
  }));
}

function hashOf(text: string): string {
  return `sha256-${createHash("sha256").update(text).digest("base64")}`;
}

function detailOf(
  { source, module, findings }: ConvertedObject,
  conversion: Conversion,
): ObjectDetail {
  const lineOf = (offset: number) => lineAndColumn(source.text, offset).line;
  return {
    file: relativeTo(conversion.project.root, source.file),
    ...hidePasswords(source.text, module.text, findings),
    links: module.mappings.map(([line, , offset]) => [line, lineOf(offset)]),
    scripts: module.scripts.map(({ name, className = source.name, span }) => ({
      name: className === source.name ? name : `${className}.${name}`,
      line: lineOf(span.start),
    })),
    findings: findings.map((finding) => pageFinding(finding, conversion)),
  };
}

function pageFinding(finding: Finding, conversion: Conversion): PageFinding {
  const { code, severity } = finding;
  return {
    code,
    severity,
    message: portableMessage(finding, conversion),
    line: sourceLineOf(finding),
  };
}

import { convertTargets } from "../commands/convert-targets.js";
import { withoutPasswords } from "../report/passwords.js";
import { summaryOf } from "../report/report.js";
import { summaryText } from "../report/summary-text.js";
import type { Settings } from "../settings/schema.js";
import { checkSql } from "../sql/findings.js";
import { identify } from "./fingerprints.js";
import type { Inspection } from "./result.js";

/** All that `convert` would find, and the SQL that cannot be translated or that `database` refuses. */
export async function inspectSources(settings: Settings, database?: string): Promise<Inspection> {
  const conversions = await convertTargets(settings);
  const parts = conversions.map((conversion) => {
    const { project } = conversion;
    const sql = checkSql(conversion, database);
    const findings = [...conversion.findings, ...sql.findings];
    const sources = withoutPasswords(project.objects, findings);
    const target = conversions.length > 1 ? project.name : undefined;
    return { sql, sources, findings: identify(findings, { sources, root: project.root, target }) };
  });
  return {
    findings: parts.flatMap(({ findings }) => findings),
    sources: parts.flatMap(({ sources }) => sources),
    summary: summaryOf(conversions),
    summaryText: summaryText(conversions) + parts.map(({ sql }) => sql.summaryText).join(""),
  };
}

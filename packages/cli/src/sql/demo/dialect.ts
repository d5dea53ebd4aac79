import { parseSql, SOURCE_DIALECTS } from "@pb2ts/parser/sql";
import type { SourceDialect } from "@pb2ts/parser/sql";

const listed = (text: string) => new Set(text.split(/,\s*/));
const TRANSACT =
  "TOP, ISNULL(), GETDATE(), CONVERT(), DATEPART(), DATEDIFF(), DATEADD(), CHARINDEX(), #table, + on strings";

/** The constructs that speak for each dialect. */
const SIGNS: Record<SourceDialect, ReadonlySet<string>> = {
  sqlserver: listed(
    `${TRANSACT}, [name], LEN(), SCOPE_IDENTITY(), NEWID(), IIF(), CROSS APPLY, OUTER APPLY`,
  ),
  ase: listed(`${TRANSACT}, *=, AT ISOLATION, SUSER_NAME(), STR_REPLACE()`),
  anywhere: listed(
    "IF ... ENDIF, FIRST, DUMMY, KEY JOIN, STRING(), DATEFORMAT(), TODAY(), LIST(), YMD(), CURRENT DATE",
  ),
  oracle: listed(
    "(+), NVL(), DECODE(), SYSDATE, ROWNUM, DUAL, TO_CHAR(), TO_DATE(), NEXTVAL, MINUS, CONNECT BY",
  ),
  mysql: listed("`name`, LIMIT, DATE_FORMAT(), CURDATE(), GROUP_CONCAT(), IF(), LAST_INSERT_ID()"),
};

/** The dialect that most statements speak for. With no sign, it is that of the database that PowerBuilder ships with. */
export function likelyDialect(texts: readonly string[]): SourceDialect {
  const constructs = texts.flatMap((text) => parseSql(text).constructs ?? []);
  const score = (dialect: SourceDialect) =>
    constructs.filter((each) => SIGNS[dialect].has(each)).length;
  return SOURCE_DIALECTS.reduce(
    (best, each) => (score(each) > score(best) ? each : best),
    "anywhere",
  );
}

/**
 * Queries in each dialect, with the rows that its own database gives: `|` between columns and `;`
 * between rows. An answer that starts with `!` is part of the message of a failure. The answers
 * are model-written from the vendors' manuals, and none was taken from a vendor's server.
 */
export type Example = readonly [query: string, answer: string];

export const TABLES = [
  "CREATE TABLE crew (id INTEGER NOT NULL PRIMARY KEY, name VARCHAR(20), boat INTEGER, joined DATE, seen TIMESTAMP, pay DECIMAL(8,2), code VARCHAR(10))",
  `INSERT INTO crew VALUES (1, 'Ash', 10, '2021-03-09', '2021-03-09 14:05:06.789000', 10.00, '12'),
    (2, 'Birch', NULL, '2022-11-30', '2022-12-31 23:59:00', 7.25, '31/01/2020'),
    (3, 'Cedar', 20, '2022-01-31', NULL, NULL, NULL)`,
  'CREATE TABLE "Boats" (id INTEGER, "Title" VARCHAR(20), port INTEGER, "group" VARCHAR(2), afloat BOOLEAN)',
  `INSERT INTO "Boats" VALUES (10, 'Tern', 1, 'a', TRUE), (30, 'Gull', NULL, NULL, FALSE)`,
  "CREATE TABLE ports (id INTEGER, town VARCHAR(20))",
  "INSERT INTO ports VALUES (1, 'Wick')",
];

const ash = (items: string) => `SELECT ${items} FROM crew WHERE id = 1`;

const SQL_SERVER: Example[] = [
  ["SELECT TOP 2 name FROM dbo.crew WITH (NOLOCK) ORDER BY id DESC", "Cedar;Birch"],
  ["SELECT TOP (1) id FROM crew UNION ALL SELECT TOP 1 id FROM base..ports ORDER BY 1", "1;1"],
  ["SELECT id FROM crew ORDER BY id OFFSET 1 ROWS FETCH NEXT 1 ROWS ONLY", "2"],
  ["SELECT id FROM crew ORDER BY boat", "2;1;3"],
  ["SELECT id FROM crew ORDER BY boat DESC", "3;1;2"],
  ['SELECT "dbo"."BOATS"."title", [Group] FROM [dbo].[boats] WHERE afloat = 1', "Tern|a"],
  ["SELECT n = name, 'x' AS 'y z' FROM crew WHERE id = 1 ORDER BY n", "Ash|x"],
  [ash("name + code, code + 1, name + NULL, '1' + '2', N'é' + name"), "Ash12|13|null|12|éAsh"],
  ["SELECT d.a + d.b FROM (SELECT name, code FROM crew WHERE id = 1) d (a, b)", "Ash12"],
  [ash("7 / 2, -7 / 2, STR(pay / 4, 4, 2), 7 % 4, 6 ^ 3, 6 & 3, 1 - -1"), "3|-3|2.50|3|5|2|2"],
  [ash("1 / (id - 1)"), "!ivision by zero"],
  ["SELECT AVG(id + boat), SUM(id) / 4, COUNT_BIG(*) FROM crew WHERE id IN ('1', 3)", "17|1|2"],
  [
    "SELECT ISNULL([group], 'none'), ISNULL(port, 2.9), COALESCE(port, '5') FROM boats WHERE id = 30",
    "no|2|5",
  ],
  [
    ash(
      "CAST(2.9 AS int), CONVERT(int, code), CONVERT(varchar, pay), CONVERT(char(4), id) + '.', CAST(name AS varchar(2))",
    ),
    "2|12|10.00|1   .|As",
  ],
  [ash("CONVERT(int, name)"), "!"],
  [
    ash(
      "CONVERT(varchar, seen), CONVERT(varchar, seen, 101), CONVERT(varchar, seen, 3), CONVERT(varchar(6), seen, 112)",
    ),
    "Mar  9 2021  2:05PM|03/09/2021|09/03/21|202103",
  ],
  [
    ash(
      "CONVERT(varchar, seen, 108), CONVERT(varchar, seen, 121), CONVERT(varchar, seen, 126), CONVERT(varchar, seen, 106)",
    ),
    "14:05:06|2021-03-09 14:05:06.789|2021-03-09T14:05:06.789|09 Mar 2021",
  ],
  ["SELECT CONVERT(varchar, seen, 107) FROM crew WHERE id = 3", "null"],
  [
    "SELECT CONVERT(date, code, 103), CONVERT(date, '02/03/2020', 103), CONVERT(date, '02/03/2020') FROM crew WHERE id = 2",
    "2020-01-31|2020-03-02|2020-02-03",
  ],
  [ash("CONVERT(date, code, 103)"), "!"],
  [ash("CONVERT(varchar, pay, 1)"), "!CONVERT of a decimal value with the style 1"],
  [ash("CONVERT(varchar, seen, 131)"), "!style 131"],
  [
    "SELECT id FROM crew WHERE joined = '20210309' OR seen > 'Dec 31 2022 11:58PM' ORDER BY 1",
    "1;2",
  ],
  [
    "SELECT id FROM crew WHERE joined = CAST(seen AS date) AND joined < seen AND YEAR(seen) = '2021'",
    "1",
  ],
  ["SELECT id FROM crew WHERE joined >= {ts '2022-11-30 00:00:00'}", "2"],
  ["SELECT id FROM crew WHERE joined = '2021-02-30'", "!no valid date"],
  [
    "SELECT DATEADD(month, 1, joined), DATEADD(yy, -1, joined), DATEADD(wk, 1, joined), EOMONTH(joined, 1) FROM crew WHERE id = 3",
    "2022-02-28|2021-01-31|2022-02-07|2022-02-28",
  ],
  [
    "SELECT DATEADD(mi, 2, seen), seen + 1, seen - 0.5 FROM crew WHERE id = 2",
    "2023-01-01 00:01:00|2023-01-01 23:59:00|2022-12-31 11:59:00",
  ],
  [
    "SELECT DATEDIFF(yy, seen, '2023-01-01'), DATEDIFF(hh, seen, '2023-01-01'), DATEDIFF(wk, seen, '2023-01-01'), DATEDIFF(ss, seen, '2023-01-01'), DATEDIFF(q, joined, seen), DATEDIFF(dd, seen, joined) FROM crew WHERE id = 2",
    "1|1|1|60|0|-31",
  ],
  [
    ash("DATEADD(day, DATEDIFF(day, 0, seen), 0), DATEFROMPARTS(2020, 2, 29)"),
    "2021-03-09 00:00:00|2020-02-29",
  ],
  [
    ash(
      "DATEPART(dw, seen), DATEPART(wk, seen), DATEPART(isowk, '2021-01-03'), DATEPART(ms, seen), DATEPART(qq, seen), DATENAME(weekday, seen), DATENAME(mm, seen)",
    ),
    "3|11|53|789|1|Tuesday|March",
  ],
  [
    ash("FORMAT(seen, 'dd MMM yyyy h:mm tt'), DATEDIFF(day, GETDATE(), CURRENT_TIMESTAMP + 2)"),
    "09 Mar 2021 2:05 PM|2",
  ],
  [
    ash(
      "LEN('ab  '), DATALENGTH('ab  '), SUBSTRING('abcd', 0, 3), LEFT(name, 2), RIGHT(name, 2), RIGHT(name, 0), CHARINDEX('a', 'banana', 3)",
    ),
    "2|4|ab|As|sh||4",
  ],
  [
    ash(
      "STUFF('abcd', 2, 2, 'X'), REPLICATE('ab', 2) + SPACE(1), STR(1.5, 4), STR(123, 2), CONCAT(name, NULL, 1), IIF(id = 1, 'y', 'n')",
    ),
    "aXd|abab |   2|**|Ash1|y",
  ],
  [ash("ROUND(1250, -2), CAST(ROUND(7.256, 2, 1) * 100 AS int), POWER(2, 10) / 3"), "1300|725|341"],
  [
    "SELECT name FROM crew WHERE name LIKE '[A-B]%' AND name NOT LIKE '%[^a-zA-Z]%' ORDER BY 1",
    "Ash;Birch",
  ],
  [
    String.raw`SELECT count(*) FROM ports WHERE 'a\b' LIKE 'a\_' AND 'a%' LIKE 'a!%' ESCAPE '!'`,
    "1",
  ],
  ["SELECT count(*) FROM crew WHERE name LIKE '[' + code", "!LIKE with [ ]"],
  [
    "SELECT id FROM crew WHERE id > ALL (SELECT id FROM crew WHERE id < 3) OR id < ANY (SELECT 2) ORDER BY id",
    "1;3",
  ],
  ["SELECT count(*) FROM crew WHERE 100 > ALL (SELECT boat FROM crew)", "0"],
  ["SELECT NULL UNION SELECT NULL UNION SELECT id FROM ports ORDER BY 1", "null;1"],
  ["WITH n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 3) SELECT SUM(i) FROM n", "6"],
  ["SELECT name, ROW_NUMBER() OVER (ORDER BY boat) FROM crew ORDER BY 2", "Birch|1;Ash|2;Cedar|3"],
  ["SELECT STRING_AGG(name, '+') WITHIN GROUP (ORDER BY id DESC) FROM crew", "Cedar+Birch+Ash"],
  [
    "SELECT c.id, b.title FROM {oj crew c LEFT OUTER JOIN boats b ON c.boat = b.id} ORDER BY b.id, 1",
    "2|null;3|null;1|Tern",
  ],
  ["SELECT TOP 50 PERCENT id FROM crew", "!TOP with PERCENT"],
  ["SELECT PATINDEX('%a%', name) FROM crew", "!PATINDEX()"],
  ["SELECT id FROM crew ORDER BY name COLLATE Latin1_General_BIN", "!COLLATE"],
  ["SELECT id FROM crew FOR XML AUTO", "!FOR XML"],
  ["SELECT absent FROM crew", "!absent"],
  ['SELECT "absent" FROM crew', "!absent"],
];

const ASE: Example[] = [
  [
    "SELECT c.id, b.title FROM crew c, boats b WHERE c.boat *= b.id ORDER BY c.id",
    "1|Tern;2|null;3|null",
  ],
  [
    "SELECT count(*), count(title) FROM boats, crew WHERE boats.id =* boat AND title = 'Gull'",
    "3|0",
  ],
  [
    "SELECT count(*) FROM crew, boats WHERE boat *= boats.id AND boats.id IS NULL AND crew.id < 3",
    "2",
  ],
  [
    "SELECT name, town FROM ports, boats, crew WHERE boats.port *= ports.id AND boat *= boats.id ORDER BY name",
    "Ash|Wick;Birch|null;Cedar|null",
  ],
  [
    "SELECT * FROM ports, boats WHERE ports.id =* boats.port AND boats.id = 10",
    "1|Wick|10|Tern|1|a|1",
  ],
  [
    "SELECT 1 FROM crew, boats, ports WHERE boat *= boats.id AND boats.port = ports.id",
    "!both optional",
  ],
  ["SELECT 1 FROM crew, boats WHERE boat *= boats.id AND boats.port *= crew.id", "!circle"],
  [
    "SELECT name + code, code + NULL FROM crew (index by_name) HOLDLOCK WHERE id = 3 AT ISOLATION 0",
    "Cedar|null",
  ],
  ['SELECT "a" + name FROM crew WHERE name LIKE "A%" AND code <> "name"', "aAsh"],
  ["SELECT id FROM crew WHERE boat = NULL", "2"],
  [
    "SELECT DATEDIFF(hh, seen, '2023-01-01 00:01'), DATEPART(cwk, seen), CONVERT(univarchar(19), seen, 23) FROM crew WHERE id = 2",
    "0|52|2022-12-31T23:59:00",
  ],
  ["SELECT name, count(*) FROM crew GROUP BY boat", "!neither grouped"],
  ["SELECT id FROM crew WHERE id > 1 HAVING boat > 0", "3"],
  ["SELECT id FROM ports COMMIT", "1"],
];

const ANYWHERE: Example[] = [
  ["SELECT FIRST name FROM dba.crew ORDER BY id DESC", "Cedar"],
  ["SELECT TOP 1 START AT 2 name FROM crew ORDER BY id", "Birch"],
  ["SELECT IF boat > 15 THEN 'far' ELSE 'near' ENDIF FROM crew ORDER BY id", "near;null;far"],
  [
    "SELECT name || boat || 1 + 1, STRING(id, NULL, '.'), IFNULL(boat, 'none', 'some'), IFNULL(id, 0) FROM crew WHERE id = 2",
    "Birch2|2.|none|null",
  ],
  ["SELECT id * 2 AS twice, twice + 1 FROM crew WHERE twice = 4", "4|5"],
  [
    ash(
      "DATEFORMAT(seen, 'Mmmm yy, DDD dd hh:mm:ss'), joined + 1, joined - DATE('2021/3/1'), DAYS(joined, 2), DOW(joined), YMD(2020, 14, 1)",
    ),
    "March 21, TUE 09 14:05:06|2021-03-10|8|2021-03-11|3|2021-02-01",
  ],
  [
    ash(
      "DATE(YEAR(joined) || '/' || MONTH(joined) || '/01'), STRING(joined), LOCATE(name, 'h'), SUBSTR(name, -2)",
    ),
    "2021-03-01|2021-03-09|3|sh",
  ],
  [ash("DATE(name || '')"), "!"],
  [
    "SELECT LIST(name ORDER BY id), (SELECT LIST(town) FROM ports WHERE id = 0) FROM crew",
    "Ash,Birch,Cedar|",
  ],
  ["SELECT TODAY(*) - CURRENT DATE FROM sys.dummy", "0"],
  ["SELECT 1 FROM crew KEY JOIN boats", "!KEY JOIN"],
  ["SELECT 1 FROM crew JOIN boats", "!KEY JOIN"],
];

const ORACLE: Example[] = [
  [
    "SELECT count(*), count(title) FROM crew c, boats b WHERE c.boat = b.id (+) AND b.title (+) = 'Gull'",
    "3|0",
  ],
  ["SELECT c.id FROM crew c, boats b WHERE b.id (+) = c.boat AND b.id IS NULL ORDER BY 1", "2;3"],
  [
    "SELECT count(*) FROM crew, boats, ports WHERE boat = boats.id(+) AND boats.port = ports.id",
    "1",
  ],
  ['SELECT "NAME" FROM scott."CREW" ORDER BY boat', "Ash;Cedar;Birch"],
  ["SELECT count(*) FROM crew WHERE ROWNUM < 3", "2"],
  ["SELECT count(*) FROM crew, boats WHERE ROWNUM = 1", "1"],
  [
    "SELECT name FROM (SELECT name FROM crew ORDER BY id DESC) WHERE ROWNUM <= 2 ORDER BY name",
    "Birch;Cedar",
  ],
  [
    "SELECT name, n FROM (SELECT a.*, ROWNUM n FROM (SELECT name FROM crew ORDER BY id DESC) a WHERE ROWNUM <= 2) WHERE n > 1",
    "Birch|2",
  ],
  ["SELECT id FROM crew WHERE ROWNUM > 1", "!ROWNUM"],
  [
    "SELECT DECODE(boat, NULL, 'none', 10, 'ten'), NVL(boat, 0), NVL2(boat, 'y', 'n') FROM crew ORDER BY id",
    "ten|10|y;none|0|n;null|20|y",
  ],
  [
    "SELECT NULL || NULL, 'a' || NULL || 0.50, '1' + '2', TO_CHAR(7 / 2), GREATEST(1, NULL), MOD(7, 0), CAST(2.5 AS int) FROM dual",
    "null|a.5|3|3.5|null|7|3",
  ],
  [
    ash(
      "TO_CHAR(seen, 'DD-MON-YYYY HH24:MI:SS'), TO_CHAR(seen, 'fmDay, Month DD'), TO_CHAR(seen, 'dy \"Q\"Q HH:MI am'), TO_CHAR(joined)",
    ),
    "09-MAR-2021 14:05:06|Tuesday, March 9|tue Q1 02:05 pm|09-MAR-21",
  ],
  [
    ash(
      "TO_CHAR(1234.5, '9,999.00'), TO_CHAR(7, 'FM000'), TO_CHAR(-0.5, '90.99'), TO_CHAR(123, '99')",
    ),
    " 1,234.50|007| -0.50|###",
  ],
  [
    "SELECT TO_DATE('9-mar-21 2:05 PM', 'DD-MON-RR HH:MI AM'), TO_DATE(code, 'DD/MM/YYYY'), TO_DATE('210309', 'YYMMDD') FROM crew WHERE id = 2",
    "2021-03-09 14:05:00|2020-01-31 00:00:00|2021-03-09 00:00:00",
  ],
  [
    "SELECT id FROM crew WHERE joined = '09-MAR-21' OR joined = DATE '2022-01-31' ORDER BY 1",
    "1;3",
  ],
  [
    "SELECT ADD_MONTHS(joined, 1), LAST_DAY(joined), TRUNC(seen), TRUNC(seen, 'Q'), TRUNC(seen, 'IW'), joined + 1 / 24, seen + INTERVAL '1' MINUTE FROM crew WHERE id = 2",
    "2022-12-31|2022-11-30|2022-12-31 00:00:00|2022-10-01 00:00:00|2022-12-26 00:00:00|2022-11-30 01:00:00|2023-01-01 00:00:00",
  ],
  [
    "SELECT TO_CHAR(TRUNC(seen) - joined), TO_CHAR(MONTHS_BETWEEN(seen, joined)), EXTRACT(YEAR FROM seen), TO_CHAR(TRUNC(SYSDATE + 1) - TRUNC(SYSDATE)) FROM crew WHERE id = 2",
    "31|1|2022|1",
  ],
  [
    ash(
      "SUBSTR('abcd', -3, 2), SUBSTR('abcd', 0, 2), INSTR('banana', 'a', 3), LPAD(id, 3, '0'), RPAD(name, 2), REPLACE(name, 's'), TRIM(LEADING '0' FROM '007'), TO_CHAR(TRUNC(1.159, 2))",
    ),
    "bc|ab|4|001|As|Ah|7|1.15",
  ],
  ["SELECT name FROM crew WHERE name LIKE 'a%' OR name LIKE 'B_r' || '%'", "Birch"],
  ["SELECT id FROM crew MINUS SELECT id FROM ports ORDER BY id", "2;3"],
  ["SELECT id FROM crew WHERE (id, boat) IN ((1, 10), (3, 30))", "1"],
  ["SELECT id FROM crew START WITH id = 1 CONNECT BY PRIOR id = boat", "!CONNECT BY"],
  [ash("TO_CHAR(seen, 'J')"), "!the date format 'J'"],
];

const MYSQL: Example[] = [
  ["SELECT `name` FROM crew ORDER BY id LIMIT 1, 1", "Birch"],
  [
    String.raw`SELECT 'it\'s', "b", CONCAT(name, NULL), IFNULL(NULL, 2), IF(id, 'y', 'n'), 7 DIV 2, 1 / 0, ISNULL(boat) FROM crew WHERE id = 1 # note`,
    "it's|b|null|2|y|3|null|0",
  ],
  ["SELECT id FROM crew WHERE id = 1 || boat <=> NULL ORDER BY id", "1;2"],
  [
    ash(
      "DATE_FORMAT(seen, '%W %e %b %Y %T'), DATEDIFF(seen, '2021-03-01'), DATE_ADD(joined, INTERVAL 1 MONTH), joined - INTERVAL 9 DAY, STR_TO_DATE('31.1.2020', '%d.%m.%Y')",
    ),
    "Tuesday 9 Mar 2021 14:05:06|8|2021-04-09|2021-02-28|2020-01-31",
  ],
  [
    ash(
      "TIMESTAMPDIFF(MONTH, joined, '2021-05-08'), LOCATE('s', name), LENGTH('é'), CHAR_LENGTH('é')",
    ),
    "1|2|2|1",
  ],
  [
    "SELECT GROUP_CONCAT(name ORDER BY id SEPARATOR '/') AS names FROM crew HAVING names <> ''",
    "Ash/Birch/Cedar",
  ],
];

export const EXAMPLES = {
  sqlserver: SQL_SERVER,
  ase: ASE,
  anywhere: ANYWHERE,
  oracle: ORACLE,
  mysql: MYSQL,
};

/** Statements that run in turn, then a query and its answer. */
export const CHANGES: Record<keyof typeof EXAMPLES, (readonly [...string[], string, string])[]> = {
  sqlserver: [
    [
      "UPDATE c SET c.name = name + b.title FROM crew c JOIN boats b ON b.id = c.boat",
      "SELECT name FROM crew ORDER BY id",
      "AshTern;Birch;Cedar",
    ],
    [
      "UPDATE crew SET code = ISNULL(title, '-') FROM crew LEFT JOIN boats b ON b.id = boat",
      "SELECT code FROM crew ORDER BY id",
      "Tern;-;-",
    ],
    [
      "DELETE c FROM crew c LEFT JOIN boats b ON b.id = c.boat WHERE b.id IS NULL",
      "SELECT id FROM crew",
      "1",
    ],
    ["DELETE TOP (2) FROM crew", "SELECT count(*) FROM crew", "1"],
    [
      "INSERT crew (id, boat, joined, seen, pay) VALUES (4, 2.9, 'Jan 2 2020', '20200102', 1.239)",
      "SELECT boat, joined, seen, pay FROM crew WHERE id = 4",
      "2|2020-01-02|2020-01-02 00:00:00|1.24",
    ],
    ["UPDATE boats SET afloat = 1", "SELECT SUM(afloat + 0) FROM boats", "2"],
    [
      "CREATE TABLE dbo.[Log] (id int IDENTITY(100,1) PRIMARY KEY, note nvarchar(max), made datetime DEFAULT GETDATE(), done bit NOT NULL DEFAULT 0)",
      "INSERT INTO log VALUES ('a', NULL, 1) INSERT INTO log (note, done) VALUES ('b', DEFAULT)",
      "SELECT @@IDENTITY, SCOPE_IDENTITY(), done, DATEDIFF(day, made, GETDATE()) FROM log WHERE note = 'b'",
      "101|101|0|0",
    ],
    [
      "SELECT id, name AS Who INTO #some FROM crew WHERE id < 3",
      "SELECT MAX(who + '!') FROM #some",
      "Birch!",
    ],
    ["SAVE TRAN s", "TRUNCATE TABLE ports", "ROLLBACK TRAN s", "SELECT count(*) FROM ports", "1"],
  ],
  ase: [
    [
      "DELETE crew FROM crew c, boats b WHERE c.boat = b.id",
      "SELECT id FROM crew ORDER BY id",
      "2;3",
    ],
    [
      "UPDATE crew SET crew.code = title FROM crew, boats WHERE boat *= boats.id",
      "SELECT code FROM crew ORDER BY id",
      "Tern;null;null",
    ],
  ],
  anywhere: [
    [
      "CREATE TABLE memos (id INTEGER DEFAULT AUTOINCREMENT, body LONG VARCHAR, PRIMARY KEY (id))",
      "INSERT INTO memos (body) VALUES ('a\\nb')",
      "SELECT id, LENGTH(body) FROM memos",
      "1|3",
    ],
  ],
  oracle: [
    [
      "CREATE SEQUENCE ids START WITH 50 INCREMENT BY 5",
      "INSERT INTO ports VALUES (ids.NEXTVAL, 'Oban')",
      "SELECT ids.NEXTVAL FROM dual",
      "SELECT ids.CURRVAL, MAX(id) FROM ports",
      "55|50",
    ],
    [
      "UPDATE crew SET (name, code) = (SELECT town, 'x' FROM ports) WHERE ROWNUM = 1",
      "SELECT count(*) FROM crew WHERE name || code = 'Wickx'",
      "1",
    ],
    [
      "CREATE TABLE days (d DATE, n NUMBER(5), s VARCHAR2(5 CHAR))",
      "INSERT INTO days SELECT '01-FEB-2020', 2.5, 7 FROM dual",
      "SELECT * FROM days",
      "2020-02-01 00:00:00|3|7",
    ],
  ],
  mysql: [
    [
      "CREATE TABLE `t` (id INT AUTO_INCREMENT, a TEXT, PRIMARY KEY (id)) ENGINE=InnoDB",
      "INSERT INTO t VALUES (NULL, 'x')",
      "INSERT INTO t SET a = 'y'",
      "SELECT LAST_INSERT_ID()",
      "2",
    ],
    [
      "UPDATE crew JOIN boats ON boat = boats.id SET name = title",
      "DELETE FROM crew ORDER BY id DESC LIMIT 2",
      "SELECT name FROM crew",
      "Tern",
    ],
  ],
};

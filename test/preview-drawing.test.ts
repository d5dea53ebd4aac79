import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { pb2ts, scratchFolder } from "./support/index.js";

const box = `x="0" y="0" width="900" height="64"`;
const files = {
  "d_orders.srd": `release 19; detail(height=200 height.autosize=yes)
table(column=(type=char(20) name=customer dbname="customer")) data("Müller & <Söhne>", "Ольга")
column(band=detail id=1 name=customer ${box})
compute(band=detail name=fee expression="f_fee(customer)" ${box})
report(band=detail name=lines dataobject="d_lines" x="0" y="80" width="900" height="64" height.autosize=yes)`,
  "d_lines.srd": `release 19; detail(height=64) table(column=(type=long name=qty dbname="qty")) data(4711)
column(band=detail id=1 name=qty ${box})`,
  "d_broken.srd": "release 19; table(",
  "main.pbs": "integer i",
};

describe.concurrent("preview --out", () => {
  const draw = async (file: string, out: string) => {
    const cwd = scratchFolder(files);
    const outcome = await pb2ts(["preview", file, "--project", ".", "--out", out], { cwd });
    const written = path.join(cwd, out);
    return { ...outcome, content: existsSync(written) ? readFileSync(written, "utf8") : undefined };
  };

  test("draws the stored rows and nested reports, and says what stays blank", async () => {
    const { status, stdout, stderr, content } = await draw("d_orders.srd", "drawn/orders.svg");
    expect([status, stdout]).toEqual([0, ""]);
    expect(content).toMatch(/Müller &#38; &#60;Söhne&#62;[^]*4711[^]*Ольга/);
    expect(stderr).toContain("d_orders.fee is left blank");
  });

  test("writes a PDF", async () => {
    const { status, content } = await draw("d_lines.srd", "lines.PDF");
    expect([status, content?.slice(0, 5)]).toEqual([0, "%PDF-"]);
  });

  test.for([
    ["d_broken.srd", "x.pdf", 1, "PB2100"],
    ["d_lines.srd", "x.png", 2, "a .pdf or an .svg"],
    ["main.pbs", "x.pdf", 2, "main is not one"],
  ] as const)("writes nothing of %s as %s", async ([file, out, code, reason]) => {
    const { status, stderr, content } = await draw(file, out);
    expect([status, stderr, content]).toEqual([code, expect.stringContaining(reason), undefined]);
  });
});

import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { expect, test } from "vitest";
import { filesIn, node, pb2ts, root, scratchFolder, writeInto } from "./support/index.js";

const released = path.join(root, "fixtures", "released");
const sources = filesIn(path.join(released, "shop"));
const cart = "src/shop/n_cart.ts";

/** A converted project with the means to edit, convert and start it. */
function workspace(output = {}, extra = {}) {
  const inputs = Object.entries({ ...sources, ...extra }).map(([name, text]) => [
    `shop/${name}`,
    text,
  ]);
  const folder = scratchFolder(Object.fromEntries(inputs));
  const out = path.join(folder, "out");
  writeInto(out, output);
  const read = (file) => readFileSync(path.join(out, file), "utf8");
  return {
    out,
    read,
    edit: (file, from, to) => writeInto(out, { [file]: read(file).replace(from, to) }),
    editSource: (from, to) =>
      writeInto(folder, { "shop/n_cart.sru": sources["n_cart.sru"].replace(from, to) }),
    convert(settings = {}) {
      writeInto(folder, {
        "pb2ts.config.json": JSON.stringify({ inputs: ["shop"], out: "out", ...settings }),
      });
      return pb2ts(["convert"], { cwd: folder });
    },
    async start(file = "src/main.ts") {
      const modules = path.join(out, "node_modules");
      if (!existsSync(modules)) {
        // In place of npm install.
        mkdirSync(modules);
        symlinkSync(path.join(out, "runtime"), path.join(modules, "@pb2ts"), "junction");
        symlinkSync(path.join(root, "node_modules"), path.join(folder, "node_modules"), "junction");
      }
      const { stdout, stderr } = await node(
        [createRequire(import.meta.url).resolve("tsx/cli"), file],
        { cwd: out },
      );
      return stdout + stderr;
    },
  };
}

const succeeds = async (running) => {
  const { status, stdout, stderr } = await running;
  expect(status, stdout + stderr).toBe(0);
};

const teamFile = `import { create } from "@pb2ts/runtime-core";
import { messageBox } from "@pb2ts/runtime-ui";
import { n_cart } from "./project.js";

const cart = create(n_cart);
cart.of_add_long_long(5, 2);
messageBox("team", cart.of_label());
`;

test("a project of release 0.1.0 converts again as it was, until the team asks for more", async () => {
  const output = filesIn(path.join(released, "output"));
  const bases = Object.entries(output).map(([file, text]) => [`.pb2ts/base/${file}.base`, text]);
  const project = workspace({ ...output, ...Object.fromEntries(bases) });
  project.edit(
    cart,
    /$/,
    "\nexport function twice(cart: n_cart): void {\n  cart.of_add_long_long(1, 2);\n}\n",
  );
  writeInto(project.out, {
    "src/team.ts": `${teamFile}cart.il_total = null;\ncart.inv_saved = undefined;\n`,
  });
  const edited = project.read(cart);
  await succeeds(project.convert());
  expect(project.read(cart)).toBe(edited);
  expect(await project.start("src/team.ts")).toBe("team: Total 10\n");

  writeInto(project.out, { "src/team.ts": teamFile });
  const names = { n_cart: "Cart", "n_cart.of_label": "label", "N_Cart.ue_changed": "changed" };
  await succeeds(project.convert({ outputVersion: 2, names }));
  expect(project.read("src/team.ts")).toContain("const cart = create(Cart);\ncart.of_add_2(5, 2);");
  expect(project.read(cart)).toContain("twice(cart: Cart): void {\n  cart.of_add_2(1, 2);");
  // TriggerEvent and DYNAMIC still find them.
  expect(await project.start()).toBe("Total 14: 2\n");

  const refused = await project.convert({
    names: { "n_cart.of_lable": "label", "n_cart.il_total": "of_add" },
  });
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringContaining('"n_cart.of_lable" is nothing'),
  ]);
});

test("a module that was moved or deleted stays so, and a renamed event keeps its look-ups", async () => {
  const project = workspace(
    {},
    { "s_old.srs": "global type s_old from structure\nlong n\nend type" },
  );
  await succeeds(project.convert({ typeCheck: false }));
  const libraries = ["sql", "datawindow", "graphics"].map((area) =>
    project.read(`runtime/runtime-${area}/package.json`),
  );
  expect(project.read("package.json") + libraries.join()).not.toMatch(
    /web-server|"libsql"|"pg"|xlsx|resvg/,
  );
  const map = JSON.parse(project.read("runtime/runtime-core/lib/objects/validity.d.ts.map"));
  expect(project.read(path.join("runtime/runtime-core/lib/objects", map.sources[0]))).toContain(
    "export function valid<",
  );
  expect(JSON.parse(project.read("runtime/runtime-core/lib/index.js.map")).sources).toContain(
    "../src/objects/validity.ts",
  );

  const moved = "src/billing/carts/cart.ts";
  mkdirSync(path.join(project.out, "src/billing/carts"), { recursive: true });
  renameSync(path.join(project.out, cart), path.join(project.out, moved));
  rmSync(path.join(project.out, "src/shop/s_old.ts"));
  project.edit(moved, "ue_changed(): void", "onChange(): void");
  project.editSource('"Total "', '"Sum "');
  const { status, stderr } = await project.convert();
  expect([status, stderr]).toEqual([1, expect.stringMatching(/lookups\.ts.*ue_changed/)]);
  expect(
    [cart, "src/shop/s_old.ts"].filter((file) => existsSync(path.join(project.out, file))),
  ).toEqual([]);

  project.edit("src/lookups.ts", "prototype.ue_changed", "prototype.onChange");
  expect(await project.start()).toBe("Sum 14: 2\n");
});

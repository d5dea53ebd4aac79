import { expect, test } from "vitest";
import { paint } from "../windows/painter.js";
import { serveForTests } from "./served-application.js";

const at = (x: number, y: number, width: number, height: number) =>
  Object.entries({ x, y, width, height }).map(([name, value]) => `integer ${name} = ${value}`);

const application = serveForTests(
  paint({
    "w_main.srw": {
      from: "window",
      declares: [...at(0, 0, 4600, 2000), "boolean titlebar = true", 'string title = "Drawings"'],
      scripts: {
        open: `int s
s = gr_1.AddSeries("Seeds")
gr_1.AddData(s, 10, "May")
gr_1.AddData(s, 30, "June")
rte_1.PasteRTF("{\\rtf1 Dear {\\b Ada},\\par thank you.}")`,
      },
      controls: {
        gr_1: {
          from: "graph",
          declares: [
            ...at(40, 40, 2000, 1400),
            "grgraphtype graphtype = colgraph!",
            'string title = "Sold"',
            "integer spacing = 100",
          ],
          scripts: {
            clicked: `int s, p
if ObjectAtPointer(s, p) = TypeData! then st_1.text = CategoryName(p) + " " + String(GetData(s, p))`,
          },
        },
        rte_1: {
          from: "richtextedit",
          declares: [
            ...at(2100, 40, 2300, 1400),
            "integer taborder = 10",
            "boolean init_wordwrap = true",
            "boolean init_toolbar = true",
            "boolean border = true",
          ],
        },
        cb_1: {
          from: "commandbutton",
          declares: [...at(2100, 1500, 400, 100), "integer taborder = 20", 'string text = "Read"'],
          scripts: {
            clicked: `st_1.text = rte_1.SelectedText() + "|" + String(rte_1.GetTextStyle(Italic!)) + "|" + String(rte_1.LineCount())`,
          },
        },
        st_1: { from: "statictext", declares: at(40, 1500, 2000, 80) },
      },
    },
  }),
  { args: ["--window", "w_main"] },
);

const patience = { timeout: 20_000 };

test("a graph has a name and its values in words, and knows which column is clicked", async () => {
  const page = await application.open();
  const graph = page.getByRole("img", { name: "Sold" });
  expect(await graph.getAttribute("aria-description")).toBe("Seeds: May 10, June 30.");
  await graph.locator("rect").last().click();
  await expect.poll(() => page.textContent("[data-pb=st_1]"), patience).toBe("June 30");
});

test("rich text is typed in, selected and formatted by mouse and by keyboard", async () => {
  const page = await application.open();
  const editor = page.locator("[data-pb=rte_1]");
  await editor.getByText("Ada").dblclick({ force: true });
  await editor.getByRole("button", { name: "Italic" }).click();
  await page.click("[data-pb=cb_1]");
  await expect.poll(() => page.textContent("[data-pb=st_1]"), patience).toBe("Ada|true|2");

  for (const key of ["Shift+Tab", "Control+End", "Enter"]) await page.keyboard.press(key);
  await page.keyboard.type("Yours, Zoe");
  for (const key of ["Backspace", "Shift+Home", "Control+u", "Tab", "Enter"])
    await page.keyboard.press(key);
  await expect.poll(() => page.textContent("[data-pb=st_1]"), patience).toBe("Yours, Zo|false|3");
  expect(await editor.locator("[text-decoration=underline]").textContent()).toBe("Yours, Zo");
  expect(application.pageErrors).toEqual([]);
});

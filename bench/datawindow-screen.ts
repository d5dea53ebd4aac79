// What the program does for one scroll and for one entered item in a grid with a total: the input,
// and then the control's view. Run it with `node --import tsx/esm bench/datawindow-screen.ts`.
import { control } from "@pb2ts/runtime-core";
import { defineDataWindow } from "@pb2ts/runtime-datawindow";
import { DataWindow, TestDriver, Window } from "@pb2ts/runtime-ui";
import { perform } from "../packages/runtime-ui/dist/input/perform.js";
import { viewContent } from "../packages/runtime-ui/dist/objects/view-content.js";

const [COLUMNS, TURNS] = [10, 200];
const names = Array.from({ length: COLUMNS }, (_, index) => `c${index + 1}`);
const place = (index: number) => ({ x: 9 + index * 411, y: 8, width: 402, height: 64 });

defineDataWindow({
  name: "d_wide",
  datawindow: { processing: 1 },
  bands: { header: { height: 80 }, detail: { height: 80 }, footer: { height: 80 } },
  columns: names.map((name) => ({ name, type: "decimal(2)", initial: "12.5" })),
  controls: [
    ...names.flatMap((name, index) => [
      { control: "text", band: "header", name: `${name}_t`, text: name, ...place(index) },
      {
        control: "column",
        name,
        id: index + 1,
        tabsequence: index + 1,
        format: "#,##0.00",
        "edit.autoselect": true,
        ...place(index),
      },
    ]),
    { control: "compute", band: "footer", name: "total", expression: "sum(c1)", ...place(0) },
  ],
});

class w_wide extends Window {
  dw = control(this, "dw", DataWindow, {
    dataObject: "d_wide",
    width: 4200,
    height: 2560,
    vScrollBar: true,
  });
}

function measure(rows: number): { scroll: number; entry: number } {
  const ui = new TestDriver();
  const { dw } = ui.open(w_wide);
  for (let row = 0; row < rows; row++) dw.insertRow(0);
  dw.setFocus();
  const draw = () =>
    JSON.stringify(
      dw[viewContent]({ url: () => "", picture: () => undefined, controls: () => [] }),
    );
  const milliseconds = (input: (turn: number) => void) => {
    draw();
    const start = process.cpuUsage();
    for (let turn = 0; turn < TURNS; turn++) {
      input(turn);
      draw();
    }
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / TURNS;
  };
  const scroll = milliseconds((turn) =>
    perform(
      {
        kind: "command",
        target: 1,
        name: "scroll",
        args: ["to", (turn * rows * 20) / TURNS, false],
      },
      dw,
    ),
  );
  const entry = milliseconds(() => {
    perform({ kind: "key", key: 0, text: "7" }, undefined);
    ui.press("keyenter!");
  });
  ui.dispose();
  return { scroll, entry };
}

measure(1000);
console.log(`CPU time with 30 rows of ${COLUMNS} columns in view:`);
for (const rows of [1000, 1_000_000]) {
  const { scroll, entry } = measure(rows);
  console.log(
    `${String(rows).padStart(8)} rows: ${scroll.toFixed(1)} ms a scroll, ${entry.toFixed(1)} ms an entered item`,
  );
}

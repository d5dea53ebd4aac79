import type { Control, Engine } from "@pb2ts/runtime-datawindow/control";
import { plainText } from "../../objects/looks.js";

/** What a column is called to the user: its AccessibleName, its heading or label, or else its name. */
export function columnLabel(dw: Engine, control: Control): string {
  const [x, y, band] = [control.number("x"), control.number("y"), control.text("band")];
  const texts = dw.model.controls.filter(
    (each) => each.kind === "text" && each.text("visible") !== "0",
  );
  const beside = texts
    .filter(
      (each) =>
        each.text("band") === band &&
        each.number("x") < x &&
        Math.abs(each.number("y") - y) * 2 < control.number("height"),
    )
    .toSorted((a, b) => b.number("x") - a.number("x"));
  const above = texts.find(
    (each) =>
      each.text("band") === "header" &&
      Math.abs(each.number("x") - x) * 4 < control.number("width"),
  );
  const label = texts.find(({ name }) => name === `${control.name}_t`) ?? beside[0] ?? above;
  const [text = ""] = (control.text("accessiblename") || label?.text("text") || "").split("\t");
  return (
    plainText(text)
      .replace(/\s+/g, " ")
      .replace(/[\s:\uff1a]+$/, "")
      .trim() || control.name.replaceAll("_", " ")
  );
}

// The edit styles in which the user picks a value. What is picked is accepted at once.
import { compareStrings } from "@pb2ts/runtime-core";
import { childEngineOf } from "../engine/children.js";
import type { Engine } from "../engine/engine.js";
import { identityOf } from "../expressions/values.js";
import { choicesOf } from "../items/display-values.js";
import type { CodeTableEntry } from "@pb2ts/parser/datawindow/definition";
import type { Control } from "../model/control.js";
import { acceptText, getText } from "./accept-text.js";
import { currentColumn, currentControl } from "./focus.js";
import { scrollToRow } from "./scrolling.js";

/** A refused choice leaves nothing behind. */
export function enterChoice(dw: Engine, data: string): void {
  dw.view.type(data);
  acceptText(dw);
  dw.view.dropTypedText();
}

/** Turns the current check box to its next state: on, the third state if it has one, and off. */
export function toggleCheckBox(dw: Engine, control: Control): void {
  const [on, off, other] = ["on", "off", "other"].map((state) => control.text(`checkbox.${state}`));
  const holds = (data = "") => indexAmong(dw, [{ display: "", data }]) === 0;
  enterChoice(dw, (holds(on) ? other || off : other && holds(other) ? off : on) ?? "");
}

/** The current column's choices, in the order in which they are listed. */
export function listedChoices(dw: Engine): readonly CodeTableEntry[] {
  const column = currentColumn(dw);
  const control = currentControl(dw);
  const choices = column ? choicesOf(dw, column, control) : [];
  if (control?.editStyle !== "ddlb" || !control.flag("ddlb.sorted")) return choices;
  return choices.toSorted((a, b) => compareStrings(a.display, b.display));
}

/** Which of the choices the edit control holds; -1 for none. */
export function indexAmong(dw: Engine, choices: readonly CodeTableEntry[]): number {
  const [column, text] = [currentColumn(dw), getText(dw)];
  const exact = choices.findIndex(({ data }) => data === text);
  const item =
    exact < 0 && text !== "" && column?.datatype !== "string" ? column?.parse(text) : undefined;
  if (item === undefined) return exact;
  return choices.findIndex(
    ({ data }) => identityOf(column?.parse(data) ?? null) === identityOf(item),
  );
}

/** Picks a listed choice. Scripts learn which row of a drop-down it was from the child's GetRow. */
export function pickChoice(dw: Engine, index: number): void {
  const choice = listedChoices(dw)[index];
  if (!choice) return;
  const child = childEngineOf(dw, currentControl(dw));
  if (child) scrollToRow(child, index + 1);
  enterChoice(dw, choice.data);
}

/** A typed character picks the next choice after that one which starts with it. */
export function choiceStartingWith(
  choices: readonly CodeTableEntry[],
  text: string,
  after: number,
): number {
  const starts = ({ display }: CodeTableEntry) =>
    display.toLowerCase().startsWith(text.toLowerCase());
  const next = choices.findIndex((choice, at) => at > after && starts(choice));
  return next >= 0 ? next : choices.findIndex(starts);
}

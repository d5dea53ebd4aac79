import {
  currentColumn,
  type Engine,
  engineKey,
  enterChoice,
  focusSpot,
  getText,
  isEditable,
  moveGridColumn,
  sizeGridColumn,
} from "@pb2ts/runtime-datawindow/control";
import {
  type Aiming,
  type AimingText,
  command,
  type Command,
  type InputBehavior,
} from "../../objects/user-input.js";
import { aim, aimText, type Target } from "./aiming.js";
import { columnListOf } from "./column-list.js";
import type { DataWindow } from "./datawindow.js";
import { resetEditor, usersEditor } from "./edit-box.js";
import { accelerate, useCharacter, useKey } from "./keyboard.js";
import { dropArgumentsOf, useMouse } from "./mouse.js";
import { Painter } from "./painter.js";
import { currentSpot, editedControl, isDisplayOnly, partOf, readPart } from "./parts.js";
import { scroll, scrollByCode } from "./user-scrolling.js";

export type DataWindowInput = InputBehavior & Aiming<Target> & AimingText<Target>;

/** Takes a date from the page's calendar. The time of a datetime stays. */
function pickDate(dw: Engine, date: string): void {
  const [column, control] = [currentColumn(dw), editedControl(dw)];
  if (
    !column ||
    !control?.styleFlag("ddcalendar") ||
    isDisplayOnly(control) ||
    !/^(?:\d{4}-\d\d-\d\d)?$/.test(date)
  )
    return;
  const before = String(column.toStored(column.parse(getText(dw)) ?? null) ?? "");
  enterChoice(dw, date && date + before.slice(date.length));
}

function commandsOf(dw: Engine): Record<string, Command> {
  const scrollBands = command(["string", "number", "boolean"], (...args) => scroll(dw, ...args));
  return {
    // A DropDownListBox column's list scrolls as any other list does.
    scroll: (args) =>
      (args.length === 1 ? columnListOf(dw).items.commands.scroll : scrollBands)?.(args),
    size: command(["string", "number"], (name, width) => sizeGridColumn(dw, name, width)),
    move: command(["string", "string"], (name, before) => moveGridColumn(dw, name, before)),
    date: command(["string"], (date) => pickDate(dw, date)),
    refresh: command([], () => dw.stateOf(Painter).invalidate()),
  };
}

export function dataWindowInput(control: DataWindow): DataWindowInput {
  const dw = control[engineKey];
  const closeList = () => columnListOf(dw).close();
  return {
    keyEventId: "pbm_dwnkey",
    mouse: (mouse) => useMouse(control, mouse),
    press: (key) => useKey(control, key),
    character: (text) => useCharacter(control, text),
    accelerate: (letter) => accelerate(control, letter),
    editor: () => usersEditor(dw),
    currentPart: () => partOf(currentSpot(dw)),
    focusPart(part) {
      const spot = readPart(dw, part);
      return isEditable(dw, spot) && focusSpot(dw, spot);
    },
    tabbedInto() {
      if (dw.view.typedText === undefined) resetEditor(dw);
    },
    scrollBar: (vertical, code) => scrollByCode(dw, vertical, code),
    dismiss: closeList,
    leave: closeList,
    dropArguments: (part) => dropArgumentsOf(control, part),
    get commands() {
      return commandsOf(dw);
    },
    aim: (...target) => aim(control, ...target),
    aimText: (text, ...target) => aimText(control, text, ...target),
  };
}

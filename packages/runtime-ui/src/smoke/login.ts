// What a user does with a window that stands in the way.
import { buttonWithRole, CommandButton, push } from "../controls/buttons.js";
import { DataWindow } from "../controls/datawindow/datawindow.js";
import { SingleLineEdit } from "../controls/edits/single-line-edit.js";
import type { DragObject } from "../objects/drag-object.js";
import { allUsableControlsOf } from "../windows/tab-order.js";
import type { Window } from "../windows/window.js";
import type { Login } from "./trial.js";

interface Field {
  readonly name: string;
  readonly isPassword: boolean;
  readonly isEmpty: boolean;
  enter(text: string): void;
}

const CONFIRMS = /^(?:ok|log ?[io]n|sign ?[io]n|connect|continue|enter|accept)\b/i;
const madeUpText = "demo";

const nameOf = (control: DragObject): string => control.className().toLowerCase();

function fieldsOf(control: DragObject): Field[] {
  if (control instanceof DataWindow) return columnsOf(control);
  if (!("text" in control && "limit" in control)) return [];
  const isPassword = control instanceof SingleLineEdit && control.password === true;
  const enter = (text: string): void => void (control.text = text);
  return [{ name: nameOf(control), isPassword, isEmpty: !control.text, enter }];
}

function columnsOf(dw: DataWindow): Field[] {
  if (dw.rowCount() !== 1) return [];
  const count = Number(dw.describe("DataWindow.Column.Count")) || 0;
  return Array.from({ length: count }, (_, index) => index + 1)
    .filter((column) => dw.describe(`#${column}.ColType`)?.startsWith("char"))
    .map((column) => ({
      name: `${nameOf(dw)}.${dw.describe(`#${column}.Name`)?.toLowerCase()}`,
      isPassword: dw.describe(`#${column}.Edit.Password`) === "yes",
      isEmpty: !dw.getItemString(1, column),
      enter: (text) => void dw.setItem(1, column, text),
    }));
}

/** A window that asks who the user is. */
export class LoginForm {
  /** Whether the settings say what to do with it. */
  readonly isKnown: boolean;
  readonly #fields: readonly Field[];

  private constructor(
    private readonly window: Window,
    private readonly login: Login,
  ) {
    const controls = allUsableControlsOf(window);
    this.#fields = controls.flatMap(fieldsOf);
    const wanted = Object.keys(login.fields ?? {});
    this.isKnown =
      wanted.length > 0
        ? wanted.every((name) => this.#fields.some((field) => field.name === name))
        : controls.some((control) => nameOf(control) === login.button);
  }

  /** It is one if it has a password field, or all that the settings name. */
  static of(window: Window, login: Login = {}): LoginForm | undefined {
    const form = new LoginForm(window, login);
    return form.isKnown || form.#fields.some(({ isPassword }) => isPassword) ? form : undefined;
  }

  get fieldNames(): string[] {
    return this.#fields.map(({ name }) => name);
  }

  /** No password is guessed at a real database, which may lock the account. */
  submit(madeUp: boolean): void {
    for (const field of this.#fields) {
      const given = this.isKnown ? this.login.fields?.[field.name] : undefined;
      if (given !== undefined) field.enter(given);
      else if (field.isEmpty && !this.isKnown && madeUp) field.enter(madeUpText);
    }
    const lacksPassword = this.#fields.some(({ isPassword, isEmpty }) => isPassword && isEmpty);
    if (this.isKnown || madeUp || !lacksPassword)
      confirm(this.window, this.isKnown ? this.login.button : undefined);
  }
}

/** Presses the button that is named, or the default one, or one that says OK or the like. */
export function confirm(window: Window, name?: string): void {
  const controls = allUsableControlsOf(window);
  const button =
    controls.find((control) => nameOf(control) === name) ??
    buttonWithRole(window, "default") ??
    controls.find(
      (control) =>
        control instanceof CommandButton && CONFIRMS.test(control.text?.replace("&", "") ?? ""),
    );
  if (button) push(button);
}

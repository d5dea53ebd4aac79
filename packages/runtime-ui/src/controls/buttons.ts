import { fireEventId, type KeyCode } from "@pb2ts/runtime-core";
import { CheckBoxBase } from "../generated/CheckBox.base.js";
import { CommandButtonBase } from "../generated/CommandButton.base.js";
import { GroupBoxBase } from "../generated/GroupBox.base.js";
import { RadioButtonBase } from "../generated/RadioButton.base.js";
import { isPlaced } from "../objects/containers.js";
import { DragObject } from "../objects/drag-object.js";
import { boxOf, controlFont, fittedFont, shownText } from "../objects/looks.js";
import { userInput, type Aiming, type InputBehavior } from "../objects/user-input.js";
import { flag, viewContent, type Content, type ViewContext } from "../objects/view-content.js";
import { watch } from "../objects/watched-properties.js";
import type { ButtonView, ChoiceView, GroupBoxView } from "../protocol/index.js";
import { allUsableControlsOf, siblingsOf } from "../windows/tab-order.js";
import type { Window } from "../windows/window.js";

type Pushing = InputBehavior & Aiming;

/** In pixels: what a button's margins, or a box and its gap, take from the text. */
const buttonMargins = 6;
const boxWidth = 19;

function pushing(button: DragObject, keys: readonly KeyCode[], change?: () => void): Pushing {
  const click = () => {
    change?.();
    fireEventId(button, "pbm_bnclicked");
  };
  return {
    aim: () => undefined,
    mnemonic: click,
    mouse: ({ clicked }) => clicked && click(),
    press(key) {
      if (keys.includes(key)) click();
      return keys.includes(key);
    },
  };
}

/** The usable button that Enter or Escape stands for. */
export function buttonWithRole(
  window: Window | undefined,
  role: "default" | "cancel",
): CommandButton | undefined {
  const controls = window ? allUsableControlsOf(window) : [];
  return controls.filter((each) => each instanceof CommandButton).find((button) => button[role]);
}

export class CommandButton extends CommandButtonBase {
  override [userInput](): Pushing {
    return pushing(this, ["keyspacebar!", "keyenter!"]);
  }

  override [viewContent](_context: ViewContext): Content<ButtonView> {
    const text = this.text ?? "";
    return {
      kind: "button",
      text: shownText(text, controlFont(this)),
      font: fittedFont(this, text, boxOf(this).width - buttonMargins),
      default: flag(this.default),
      flat: flag(this.flatStyle),
    };
  }
}

export class GroupBox extends GroupBoxBase {
  override [viewContent](): Content<GroupBoxView> {
    return { kind: "groupbox", text: this.text ?? "" };
  }
}

function choiceView(
  control: CheckBox | RadioButton,
  role: ChoiceView["role"],
  checked: ChoiceView["checked"],
): Content<ChoiceView> {
  const text = control.text ?? "";
  const font = fittedFont(control, text, boxOf(control).width - boxWidth);
  return { kind: "choice", role, text, font, checked, textFirst: flag(control.leftText) };
}

export class CheckBox extends CheckBoxBase {
  /** A click goes from unchecked to checked, then to the third state if there is one. */
  override [userInput](): Pushing {
    return pushing(this, ["keyspacebar!"], () => {
      if (!this.automatic) return;
      const { checked, thirdState } = this;
      this.thirdState = this.threeState === true && checked === true && !thirdState;
      this.checked = !checked && !thirdState;
    });
  }

  override [viewContent](): Content<ChoiceView> {
    const checked = this.threeState && this.thirdState ? "mixed" : this.checked === true;
    return choiceView(this, "checkbox", checked);
  }
}

export class RadioButton extends RadioButtonBase {
  static {
    watch(this, "checked", (button) => {
      if (!button.checked || !button.automatic || !isPlaced(button)) return;
      for (const other of rivalsOf(button)) other.checked = false;
    });
  }

  /** The arrow keys click the next button of the group. */
  override [userInput](): Pushing {
    const behavior = pushing(this, ["keyspacebar!"], () => {
      if (this.automatic) this.checked = true;
    });
    return {
      ...behavior,
      press: (key) => {
        if (!key.endsWith("arrow!")) return behavior.press?.(key) ?? false;
        const group = [this, ...rivalsOf(this).filter((each) => each.visible && each.enabled)];
        group.sort((a, b) => (a.y ?? 0) - (b.y ?? 0) || (a.x ?? 0) - (b.x ?? 0));
        const next = group.at(
          (group.indexOf(this) + (/left|up/.test(key) ? -1 : 1)) % group.length,
        );
        if (next && next !== this && next.setFocus() === 1) push(next);
        return true;
      },
    };
  }

  override [viewContent](): Content<ChoiceView> {
    return choiceView(this, "radio", this.checked === true);
  }
}

/** Clicks a button with no mouse. */
export function push(button: DragObject): void {
  button[userInput]().mnemonic?.();
}

/** Radio buttons form a group by lying in the same group box, or in none. */
function rivalsOf(button: RadioButton): RadioButton[] {
  const siblings = siblingsOf(button);
  const boxes = siblings
    .filter(
      (each): each is DragObject => each instanceof DragObject && each.typeOf() === "groupbox!",
    )
    .sort((a, b) => areaOf(a) - areaOf(b));
  const groupOf = (control: DragObject) => boxes.find((box) => contains(box, control));
  return siblings.filter(
    (each): each is RadioButton =>
      each instanceof RadioButton && each !== button && groupOf(each) === groupOf(button),
  );
}

function areaOf({ width, height }: DragObject): number {
  return (width ?? 0) * (height ?? 0);
}

function contains(box: DragObject, control: DragObject): boolean {
  const across = (control.x ?? 0) - (box.x ?? 0);
  const down = (control.y ?? 0) - (box.y ?? 0);
  return across >= 0 && across < (box.width ?? 0) && down >= 0 && down < (box.height ?? 0);
}

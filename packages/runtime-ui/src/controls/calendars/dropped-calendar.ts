import type { KeyCode, PbDate } from "@pb2ts/runtime-core";
import { keyDown } from "../../desktop/keyboard.js";
import { isPress, type InputBehavior, type Mouse } from "../../objects/user-input.js";
import type { MonthView } from "../../protocol/index.js";
import { MonthPage, type CalendarFacts } from "./month-page.js";

export interface DateBox {
  facts(): CalendarFacts;
  pick(day: PbDate): void;
  /** The calendar has dropped down, or closed. */
  toggled?(open: boolean): void;
}

/** The calendar that drops from a DatePicker or an edit mask. */
export class DroppedCalendar {
  #page: MonthPage | undefined;

  constructor(private readonly box: DateBox) {}

  show(open: boolean): void {
    if (open === (this.#page !== undefined)) return;
    const { selection, today } = this.box.facts();
    this.#page = open ? new MonthPage(selection?.[0] ?? today, () => this.box.facts()) : undefined;
    this.box.toggled?.(open);
  }

  view(): MonthView | undefined {
    return this.#page?.view();
  }

  /** The box's own behavior, behind that of the calendar. */
  around<Behavior extends InputBehavior>(usual: Behavior): Behavior {
    return {
      ...usual,
      dismiss: () => this.show(false),
      press: (key: KeyCode) => this.#press(key) || (usual.press?.(key) ?? false),
      leave: () => {
        this.show(false);
        usual.leave?.();
      },
      mouse: (mouse: Mouse) => {
        if (mouse.part === "arrow" && isPress(mouse)) this.show(!this.#page);
        else if (this.#page && mouse.clicked) this.#pick(this.#page.click(mouse.part));
        else usual.mouse?.(mouse);
      },
    };
  }

  #press(key: KeyCode): boolean {
    const page = this.#page;
    const next = page?.destination(key);
    if (key === "keyf4!" || (keyDown("keyalt!") && /(up|down)arrow/.test(key))) this.show(!page);
    else if (!page) return false;
    else if (next) page.cursor = next;
    else if (key === "keyenter!" || key === "keyspacebar!") this.#pick(page.cursor);
    else if (key === "keyescape!") this.show(false);
    else return false;
    return true;
  }

  #pick(day: PbDate | undefined): void {
    if (!day) return;
    this.box.pick(day);
    this.show(false);
  }
}

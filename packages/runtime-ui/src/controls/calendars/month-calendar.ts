import {
  date,
  fireEventId,
  string,
  today,
  type Integer,
  type MonCalDisplayState,
  type MonCalRepeatType,
  type PbDate,
  type Ref,
} from "@pb2ts/runtime-core";
import { keyDown } from "../../desktop/keyboard.js";
import { MonthCalendarBase } from "../../generated/MonthCalendar.base.js";
import {
  ImpossibleInputError,
  isPress,
  userInput,
  type Aiming,
  type InputBehavior,
} from "../../objects/user-input.js";
import { viewContent, type Content } from "../../objects/view-content.js";
import type { CalendarView } from "../../protocol/index.js";
import { isoDate, MonthPage, type DateRange } from "./month-page.js";

/** How much of a date has to match for each kind of repeat. */
const boldFormats: Record<MonCalRepeatType, string> = {
  "once!": "yyyy-mm-dd",
  "yearly!": "mm-dd",
  "monthly!": "dd",
};

/** Its functions return 0 for success. */
export class MonthCalendar extends MonthCalendarBase {
  #today = today();
  #selection: DateRange = [this.#today, this.#today];
  #limits: DateRange = [date(1000, 1, 1), date(3000, 12, 31)];
  readonly #bold = new Set<string>();
  /** The end of the selection that stays while Shift is down. */
  #anchor = this.#today;
  readonly #page = new MonthPage(this.#today, () => ({
    selection: this.#selection,
    today: this.#today,
    limits: this.#limits,
    firstDayOfWeek: this.firstDayOfWeek,
    todayCircle: this.todayCircle,
    todaySection: this.todaySection,
    weekNumbers: this.weekNumbers,
    isBold: (day) =>
      Object.values(boldFormats).some((format) => this.#bold.has(string(day, format))),
  }));

  override [userInput](): InputBehavior & Aiming<[first: PbDate, last?: PbDate]> {
    const select = (day: PbDate, extend = keyDown("keyshift!")) => {
      const anchor = extend ? this.#anchor : day;
      if (this.setSelectedRange(anchor, day) !== 0) return false;
      [this.#anchor, this.#page.cursor] = [anchor, day];
      return true;
    };
    return {
      // A range is the part `<first> <last>`, as dragging from one to the other gives.
      aim: (first, last = first) => {
        if (this.#allows(...inOrder(first, last))) return `${isoDate(first)} ${isoDate(last)}`;
        throw new ImpossibleInputError(`${this.className()} does not allow those dates.`);
      },
      mouse: (mouse) => {
        const parts = isPress(mouse) ? mouse.part?.split(" ") : undefined;
        const [first, last] = parts?.slice(0, 2).map((part) => this.#page.click(part)) ?? [];
        if (first && last) this.#anchor = first;
        const day = last ?? first;
        if (day && select(day, last !== undefined || keyDown("keyshift!")))
          fireEventId(this, "pbm_mcdatesel");
      },
      press: (key) => {
        const day = this.#page.destination(key);
        if (day) select(day);
        return day !== undefined;
      },
    };
  }

  override [viewContent](): Content<CalendarView> {
    return { kind: "calendar", month: this.#page.view() };
  }

  #allows(first: PbDate, last: PbDate): boolean {
    const short = last.epochDay - first.epochDay < Math.max(this.maxSelectCount ?? 1, 1);
    return short && this.#page.allows(first) && this.#page.allows(last);
  }

  /** Returns how many months show. */
  override getDisplayRange(
    first: Ref<PbDate>,
    last: Ref<PbDate>,
    state: MonCalDisplayState | null = "entirelydisplayed!",
  ): Integer | null {
    if (state === null) return null;
    [first.value, last.value] = this.#page.range(state === "partlydisplayed!");
    return (last.value.year - first.value.year) * 12 + last.value.month - first.value.month + 1;
  }

  override getToday(): PbDate {
    return this.#today;
  }

  override setToday(day: PbDate | null): Integer | null {
    if (day === null) return null;
    this.#today = day;
    return 0;
  }

  /** With a range selected, it gives the first date and returns -1. */
  override getSelectedDate(day: Ref<PbDate>): Integer {
    const [first, last] = this.#selection;
    day.value = first;
    return first.equals(last) ? 0 : -1;
  }

  /** Returns -1 when only one date is selected. */
  override getSelectedRange(first: Ref<PbDate>, last: Ref<PbDate>): Integer {
    [first.value, last.value] = this.#selection;
    return first.value.equals(last.value) ? -1 : 0;
  }

  override setSelectedDate(day: PbDate | null): Integer | null {
    return this.setSelectedRange(day, day);
  }

  override setSelectedRange(start: PbDate | null, end: PbDate | null): Integer | null {
    if (start === null || end === null) return null;
    const [first, last] = inOrder(start, end);
    if (!this.#allows(first, last)) return -1;
    this.#anchor = this.#page.cursor = first;
    this.#selection = [first, last];
    fireEventId(this, "pbm_mcdatechanged");
    return 0;
  }

  override getDateLimits(min: Ref<PbDate>, max: Ref<PbDate>): Integer {
    [min.value, max.value] = this.#limits;
    return 0;
  }

  override setDateLimits(min: PbDate | null, max: PbDate | null): Integer | null {
    if (min === null || max === null) return null;
    this.#limits = inOrder(min, max);
    return 0;
  }

  override setBoldDate(
    day: PbDate | null,
    bold: boolean | null,
    repeat: MonCalRepeatType | null = "once!",
  ): Integer | null {
    if (day === null || bold === null || repeat === null) return null;
    this.#bold[bold ? "add" : "delete"](string(day, boldFormats[repeat]));
    return 0;
  }

  override clearBoldDates(): Integer {
    this.#bold.clear();
    return 0;
  }
}

function inOrder(a: PbDate, b: PbDate): DateRange {
  return a.compare(b) <= 0 ? [a, b] : [b, a];
}

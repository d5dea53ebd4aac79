import {
  date,
  PbDate,
  PbDateTime,
  relativeDate,
  string,
  type KeyCode,
  type WeekDay,
} from "@pb2ts/runtime-core";
import { flag } from "../../objects/view-content.js";
import type { DayView, MonthView } from "../../protocol/index.js";
import { steppedMoment } from "../edits/spinning.js";

export type DateRange = readonly [first: PbDate, last: PbDate];

export interface CalendarFacts {
  readonly selection: DateRange | undefined;
  readonly today: PbDate;
  readonly limits?: readonly [first: PbDate | null, last: PbDate | null];
  readonly firstDayOfWeek?: WeekDay | null;
  readonly todayCircle?: boolean | null;
  readonly todaySection?: boolean | null;
  readonly weekNumbers?: boolean | null;
  isBold?(day: PbDate): boolean;
}

/** From Thursday, which day 0 of the epoch was. */
const weekDays = ["thu", "fri", "sat", "sun", "mon", "tue", "wed"];
const daySteps: Partial<Record<KeyCode, number>> = {
  "keyleftarrow!": -1,
  "keyrightarrow!": 1,
  "keyuparrow!": -7,
  "keydownarrow!": 7,
};

export const isoDate = (day: PbDate): string => string(day, "yyyy-mm-dd");
const daysOn = (day: PbDate, days: number): PbDate => relativeDate(day, days) ?? day;

export function monthsOn(day: PbDate, months: number): PbDate {
  return steppedMoment(new PbDateTime(day), "m", months).date;
}

/** The month that a calendar shows, which is that of its cursor. */
export class MonthPage {
  constructor(
    public cursor: PbDate,
    private readonly facts: () => CalendarFacts,
  ) {}

  allows(day: PbDate): boolean {
    const [first, last] = this.facts().limits ?? [];
    return !(first && day.compare(first) < 0) && !(last && day.compare(last) > 0);
  }

  /** The days of the month, or those of the six weeks that show. */
  range(wholeWeeks: boolean): DateRange {
    const first = date(this.cursor.year, this.cursor.month, 1);
    if (!wholeWeeks) return [first, daysOn(monthsOn(first, 1), -1)];
    const weekStart = weekDays.indexOf((this.facts().firstDayOfWeek ?? "sun").slice(0, 3));
    const start = daysOn(first, -((((first.epochDay - weekStart) % 7) + 7) % 7));
    return [start, daysOn(start, 41)];
  }

  /** The day that a click on a part picks. A click on an arrow turns the page instead. */
  click(part: string | undefined): PbDate | undefined {
    if (part === "previous" || part === "next") {
      this.cursor = monthsOn(this.cursor, part === "next" ? 1 : -1);
      return undefined;
    }
    const [, year, month, day] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(part ?? "") ?? [];
    const picked = year ? PbDate.of(Number(year), Number(month), Number(day)) : undefined;
    return picked && this.allows(picked) ? picked : undefined;
  }

  /** The day to which a key moves the cursor. Undefined for a key that does not. */
  destination(key: KeyCode): PbDate | undefined {
    const [{ cursor }, days] = [this, daySteps[key]];
    let next = days === undefined ? undefined : daysOn(cursor, days);
    if (key === "keypageup!" || key === "keypagedown!")
      next = monthsOn(cursor, key === "keypageup!" ? -1 : 1);
    else if (key === "keyhome!" || key === "keyend!")
      next = this.range(false)[key === "keyhome!" ? 0 : 1];
    return next && (this.allows(next) ? next : cursor);
  }

  view(): MonthView {
    const facts = this.facts();
    const { selection, today } = facts;
    const [start] = this.range(true);
    const dayView = (day: PbDate): DayView => ({
      date: isoDate(day),
      outside: flag(day.month !== this.cursor.month),
      selected: flag(selection && day.compare(selection[0]) >= 0 && day.compare(selection[1]) <= 0),
      today: flag(facts.todayCircle !== false && day.equals(today)),
      bold: flag(facts.isBold?.(day)),
      disabled: flag(!this.allows(day)),
    });
    const week = (number: number) =>
      Array.from({ length: 7 }, (_, day) => daysOn(start, number * 7 + day));
    return {
      title: string(this.cursor, "mmmm yyyy"),
      weekdays: week(0).map((day) => string(day, "ddd")),
      weeks: Array.from({ length: 6 }, (_, number) => ({
        number: facts.weekNumbers ? weekNumberOf(daysOn(start, number * 7 + 6)) : undefined,
        days: week(number).map(dayView),
      })),
      cursor: isoDate(this.cursor),
      today:
        facts.todaySection === false
          ? undefined
          : { date: isoDate(today), text: string(today, "[shortdate]") },
    };
  }
}

/** Week 1 is the one that has January 1. */
function weekNumberOf(lastDay: PbDate): number {
  return Math.floor((lastDay.epochDay - date(lastDay.year, 1, 1).epochDay) / 7) + 1;
}

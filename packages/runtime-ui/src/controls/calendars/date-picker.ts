import {
  date,
  fireEventId,
  now,
  PbDateTime,
  ref,
  string,
  today,
  type DateTimeFormat,
  type Integer,
  type KeyCode,
  type PbDate,
  type PbTime,
  type Ref,
} from "@pb2ts/runtime-core";
import { DatePickerBase } from "../../generated/DatePicker.base.js";
import { isPlaced } from "../../objects/containers.js";
import {
  ImpossibleInputError,
  isPress,
  userInput,
  type Aiming,
  type InputBehavior,
  type Mouse,
} from "../../objects/user-input.js";
import { flag, viewContent, type Content } from "../../objects/view-content.js";
import type { DateFieldView } from "../../protocol/index.js";
import { momentIn } from "../edits/masks.js";
import { steppedMoment } from "../edits/spinning.js";
import { TextEditor } from "../edits/text-editor.js";
import { DroppedCalendar } from "./dropped-calendar.js";
import { isoDate } from "./month-page.js";

const stockMasks: Record<Exclude<DateTimeFormat, "dtfcustom!">, string> = {
  "dtfshortdate!": "[shortdate]",
  "dtflongdate!": "[longdate]",
  "dtftime!": "[time]",
};

export class DatePicker extends DatePickerBase {
  #value = new PbDateTime(today(), now());
  #today: PbDate | undefined;
  #minDate: PbDate | null = date(1800, 1, 1);
  #maxDate: PbDate | null = date(2999, 12, 31);
  /** Holds what the user is typing, which becomes the value on Enter or when the focus leaves. */
  readonly #editor = new TextEditor({}, () => {});
  readonly #calendar = new DroppedCalendar({
    facts: () => ({
      selection: [this.#value.date, this.#value.date],
      today: this.getToday(),
      limits: [this.#minDate, this.#maxDate],
      firstDayOfWeek: this.firstDayOfWeek,
      todayCircle: this.todayCircle,
      todaySection: this.todaySection,
      weekNumbers: this.weekNumbers,
    }),
    pick: (day) => this.#change(new PbDateTime(day, this.#value.time)),
    toggled: (open) => fireEventId(this, open ? "pbm_dtpdropdown" : "pbm_dtpcloseup"),
  });

  get #isClock(): boolean {
    return this.format === "dtftime!";
  }

  get #shownEditor(): TextEditor {
    const [editor, text] = [this.#editor, this.getText()];
    if (!editor.changedByUser && editor.text !== text) editor.setText(text);
    return editor;
  }

  override get minDate(): PbDate | null {
    return this.#minDate;
  }

  override set minDate(limit: PbDate | null) {
    this.#minDate = limit;
  }

  override get maxDate(): PbDate | null {
    return this.#maxDate;
  }

  override set maxDate(limit: PbDate | null) {
    this.#maxDate = limit;
  }

  override get value(): PbDateTime | null {
    return this.#value;
  }

  override set value(value: PbDateTime | null) {
    if (value) this.#change(value);
  }

  override get dateValue(): PbDate | null {
    return this.#value.date;
  }

  override set dateValue(day: PbDate | null) {
    this.setValue(day, this.#value.time);
  }

  override get timeValue(): PbTime | null {
    return this.#value.time;
  }

  override set timeValue(clock: PbTime | null) {
    this.setValue(this.#value.date, clock);
  }

  override get text(): string | null {
    return this.getText();
  }

  /** The text follows the value, and cannot be assigned. */
  override set text(_text: string | null) {}

  override [userInput](): InputBehavior & Aiming<[day: PbDate]> {
    const spin = (direction: string | undefined) => {
      if (direction !== "up" && direction !== "down") return false;
      this.#accept();
      this.#change(
        steppedMoment(this.#value, this.#isClock ? "n" : "d", direction === "up" ? 1 : -1),
      );
      return true;
    };
    return this.#calendar.around({
      editor: () => this.#shownEditor,
      tabbedInto: () => this.#shownEditor.select(1, this.getText().length),
      leave: () => this.#accept(),
      mouse: (mouse: Mouse) => isPress(mouse) && spin(mouse.part),
      press: (key: KeyCode) => {
        if (key === "keyenter!") this.#accept();
        return spin(/^key(\w+)arrow!/.exec(key)?.[1]);
      },
      aim: (day: PbDate) => {
        if (!this.#allows(day))
          throw new ImpossibleInputError(
            `${day.toString()} is outside the dates of ${this.className()}.`,
          );
        this.#calendar.show(true);
        return isoDate(day);
      },
    });
  }

  override [viewContent](): Content<DateFieldView> {
    return {
      kind: "datefield",
      field: this.#shownEditor.view(),
      spins: flag(this.showUpDown || this.#isClock),
      month: this.#calendar.view(),
    };
  }

  /** Text that is no date leaves the value as it was. */
  #accept(): void {
    const { text, changedByUser } = this.#editor;
    if (!changedByUser) return;
    this.#editor.changedByUser = false;
    const custom =
      this.format === "dtfcustom!" ? this.customFormat?.replace(/'[^']*'|d{3,}|t+/g, "") : "";
    const mask = this.#isClock ? "hh:mm:ss" : custom?.replace(/([a-z])\1*/gi, "$1$1") || "[date]";
    const timed = this.#isClock || /h/i.test(mask);
    const read = momentIn(text, mask, this.#isClock ? "timemask!" : "datetimemask!");
    const { date: day, time: clock } = this.#value;
    const value = ref(
      read
        ? new PbDateTime(this.#isClock ? day : read.date, timed ? read.time : clock)
        : this.#value,
    );
    if (this.allowEdit) fireEventId(this, "pbm_dtpuserstring", 0, text, value);
    if (value.value) this.#change(value.value);
  }

  #allows(day: PbDate): boolean {
    const [first, last] = [this.#minDate, this.#maxDate];
    return !(first && day.compare(first) < 0) && !(last && day.compare(last) > 0);
  }

  override getText(): string {
    const format = this.format ?? "dtfshortdate!";
    if (format !== "dtfcustom!") return string(this.#value, stockMasks[format]);
    return formatCustom(this.#value, this.customFormat ?? "");
  }

  override getValue(...into: [Ref<PbDateTime>] | [Ref<PbDate>, Ref<PbTime>]): Integer {
    if (into.length === 1) into[0].value = this.#value;
    else [into[0].value, into[1].value] = [this.#value.date, this.#value.time];
    return 1;
  }

  /** Fails for a date outside MinDate and MaxDate. */
  override setValue(value: PbDateTime | PbDate | null, clock?: PbTime | null): Integer | null {
    if (value === null || clock === null) return null;
    return this.#change(value instanceof PbDateTime ? value : new PbDateTime(value, clock))
      ? 1
      : -1;
  }

  override getToday(): PbDate {
    return this.#today ?? today();
  }

  override setToday(day: PbDate | null): Integer | null {
    if (day === null) return null;
    this.#today = day;
    return 0;
  }

  #change(value: PbDateTime): boolean {
    if (!this.#allows(value.date)) return false;
    this.#editor.changedByUser = false;
    const changed = !value.equals(this.#value);
    this.#value = value;
    if (changed && isPlaced(this)) fireEventId(this, "pbm_dtpvaluechanged", 0, value);
    return true;
  }
}

/** CustomFormat is Windows' own notation, where M is the month, m the minute and h runs to 12. */
function formatCustom(value: PbDateTime, format: string): string {
  const { hour, minute, second } = value.time;
  const numbers: Record<string, number> = { H: hour, h: hour % 12 || 12, m: minute, s: second };
  return format.replace(
    /'([^']*)'|([yMdHhmst])\2*/g,
    (field, quoted?: string, letter: string = "") => {
      if (quoted !== undefined) return quoted || "'";
      if (letter === "t") return (hour < 12 ? "AM" : "PM").slice(0, field.length);
      return (
        numbers[letter]?.toString().padStart(field.length, "0") ??
        string(value.date, field.toLowerCase())
      );
    },
  );
}

import type { CalendarView, DateFieldView, MonthView, ViewId } from "@pb2ts/runtime-ui/protocol";
import { Calendar as CalendarIcon, ChevronLeft, ChevronRight } from "lucide-static";
import type { JSX } from "preact";
import { Field } from "../parts/field.js";
import { classes, frame, spokenName, widget, type RendererProps } from "../parts/frame.js";
import { Icon } from "../parts/icon.js";
import { Popup } from "../parts/popup.js";
import "./calendars.css";
import { arrowStyle, SpinArrows } from "./edits.js";

const dayId = (owner: ViewId, date: string) => `pb-${owner}-${date}`;

const spokenDate = (date: string) =>
  new Date(date).toLocaleDateString(document.documentElement.lang, {
    dateStyle: "long",
    timeZone: "UTC",
  });

/** The keys turn its pages too, so its arrows need no focus. */
function Month({
  owner,
  month,
  focusable,
}: {
  owner: ViewId;
  month: MonthView;
  focusable?: boolean;
}): JSX.Element {
  const { title, weekdays, weeks, cursor, today } = month;
  return (
    <div class="pb-month">
      <div class="pb-month-title">
        <span data-part="previous" title="Previous month">
          <Icon svg={ChevronLeft} />
        </span>
        <span aria-live="polite">{title}</span>
        <span data-part="next" title="Next month">
          <Icon svg={ChevronRight} />
        </span>
      </div>
      <div
        id={dayId(owner, "days")}
        role="grid"
        aria-label={title}
        aria-activedescendant={focusable ? dayId(owner, cursor) : undefined}
        tabIndex={focusable ? 0 : undefined}
        data-focus={focusable ? owner : undefined}
      >
        <div role="row">
          {weeks[0]?.number && <div role="columnheader" aria-label="Week" />}
          {weekdays.map((name) => (
            <div role="columnheader">{name}</div>
          ))}
        </div>
        {weeks.map(({ number, days }) => (
          <div role="row">
            {number && <div role="rowheader">{number}</div>}
            {days.map(({ date, outside, selected, today: current, bold, disabled }) => (
              <div
                id={dayId(owner, date)}
                class={classes(
                  outside && "pb-outside",
                  bold && "pb-bold",
                  date === cursor && "pb-current",
                )}
                role="gridcell"
                aria-label={spokenDate(date)}
                aria-selected={selected === true}
                aria-current={current && "date"}
                aria-disabled={disabled}
                data-part={date}
              >
                {Number(date.slice(-2))}
              </div>
            ))}
          </div>
        ))}
      </div>
      {today && (
        <div class="pb-today" data-part={today.date}>
          Today: {today.text}
        </div>
      )}
    </div>
  );
}

export function Calendar(props: RendererProps<CalendarView>): JSX.Element {
  const { month, label, name, disabled } = props.view;
  return (
    <div {...frame(props, "pb-calendar")} role="group" aria-label={label ?? spokenName(name)}>
      <Month owner={props.id} month={month} focusable={!disabled} />
    </div>
  );
}

export function DateField(props: RendererProps<DateFieldView>): JSX.Element {
  const { id, view } = props;
  const { field, spins, month, disabled } = view;
  return (
    <>
      <Field
        {...widget(props, "pb-edit pb-with-arrow pb-border-box")}
        id={id}
        field={month ? { ...field, everyKey: true } : field}
        disabled={disabled}
        role={spins ? undefined : "combobox"}
        aria-haspopup={spins ? undefined : "grid"}
        aria-expanded={spins ? undefined : month !== undefined}
        aria-controls={month && dayId(id, "days")}
        aria-activedescendant={month && dayId(id, month.cursor)}
      />
      {spins ? (
        <SpinArrows id={id} view={view} />
      ) : (
        <div class="pb-arrows" style={arrowStyle(view)} data-for={disabled ? undefined : id}>
          <span data-part="arrow">
            <Icon svg={CalendarIcon} />
          </span>
        </div>
      )}
      {month && (
        <Popup class="pb-popup pb-dropped-month" anchor={`[data-view="${id}"]`} data-for={id}>
          <Month owner={id} month={month} />
        </Popup>
      )}
    </>
  );
}

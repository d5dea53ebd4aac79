import { fireEventId, type Integer, type KeyCode, type Long } from "@pb2ts/runtime-core";
import { HScrollBarBase } from "../generated/HScrollBar.base.js";
import { HTrackBarBase } from "../generated/HTrackBar.base.js";
import { VScrollBarBase } from "../generated/VScrollBar.base.js";
import { VTrackBarBase } from "../generated/VTrackBar.base.js";
import { hiddenState } from "../objects/hidden-state.js";
import { boxOf } from "../objects/looks.js";
import {
  isPress,
  userInput,
  type Aiming,
  type InputBehavior,
  type Mouse,
} from "../objects/user-input.js";
import { flag, viewContent, type Content } from "../objects/view-content.js";
import type { SliderView } from "../protocol/index.js";

type TrackBar = HTrackBar | VTrackBar;
type Slider = HScrollBar | VScrollBar | TrackBar;
/** A test's click stands for dragging the thumb to a position. */
type Sliding = InputBehavior & Aiming<[position: number]>;
type Step = readonly [eventId: string, unit: "line" | "page" | "all", sign: number];

const lineUp: Step = ["pbm_sbnlineup", "line", -1];
const lineDown: Step = ["pbm_sbnlinedown", "line", 1];
const pageUp: Step = ["pbm_sbnpageup", "page", -1];
const pageDown: Step = ["pbm_sbnpagedown", "page", 1];

const steps: Partial<Record<KeyCode, Step>> = {
  "keyleftarrow!": lineUp,
  "keyuparrow!": lineUp,
  "keyrightarrow!": lineDown,
  "keydownarrow!": lineDown,
  "keypageup!": pageUp,
  "keypagedown!": pageDown,
  "keyhome!": ["pbm_sbntop", "all", -1],
  "keyend!": ["pbm_sbnbottom", "all", 1],
};

const stateOf = hiddenState(
  (_bar: Slider): { dragging?: boolean; selection?: SliderView["selection"] } => ({}),
);

const isTrackBar = (bar: Slider): bar is TrackBar =>
  bar instanceof HTrackBar || bar instanceof VTrackBar;

function sliderView(bar: Slider): Content<SliderView> {
  const track = isTrackBar(bar);
  const ticked = track && !bar.tickMarks?.endsWith("neither!");
  return {
    kind: "slider",
    track: flag(track),
    vertical: flag(bar instanceof VScrollBar || bar instanceof VTrackBar),
    min: bar.minPosition ?? 0,
    max: bar.maxPosition ?? 0,
    position: bar.position ?? 0,
    inset: track ? 10 : 26,
    thumb: !track ? 20 : bar.slider ? 14 : 0,
    ticks: (ticked && bar.tickFrequency) || undefined,
    selection: stateOf(bar).selection,
  };
}

/** A track bar moves itself by its step sizes. A scroll bar leaves that to its scripts. */
function sliding(bar: Slider): Sliding {
  const [min, max] = [bar.minPosition ?? 0, bar.maxPosition ?? 0];
  const sizes = isTrackBar(bar)
    ? { line: bar.lineSize || 1, page: bar.pageSize || Math.ceil((max - min) / 5), all: max - min }
    : { line: 0, page: 0, all: 0 };
  const within = (position: number) => Math.min(Math.max(Math.round(position), min), max);
  const take = ([eventId, unit, sign]: Step) => {
    bar.position = within((bar.position ?? 0) + sign * sizes[unit]);
    fireEventId(bar, eventId);
  };
  const dragTo = (position: number) => {
    bar.position = within(position);
    fireEventId(bar, "pbm_sbnthumbtrack", bar.position);
  };
  const positionAt = ({ x, y }: Mouse) => {
    const [{ vertical, inset }, { width, height }] = [sliderView(bar), boxOf(bar)];
    const length = Math.max((vertical ? height : width) - 2 * inset, 1);
    return min + (((vertical ? y : x) - inset) / length) * (max - min);
  };
  return {
    aim: (position) => `at ${Math.round(position)}`,
    mouse(mouse) {
      const { part, action } = mouse;
      const [state, aimed] = [stateOf(bar), /^at (-?\d+)$/.exec(part ?? "")];
      if (isPress(mouse)) {
        state.dragging = part === "thumb";
        if (aimed) dragTo(Number(aimed[1]));
        else if (part === "less" || part === "more") take(part === "less" ? lineUp : lineDown);
        else if (!state.dragging) take(positionAt(mouse) < (bar.position ?? 0) ? pageUp : pageDown);
      } else if (action === "up") state.dragging = false;
      else if (state.dragging && mouse.button && within(positionAt(mouse)) !== bar.position)
        dragTo(positionAt(mouse));
    },
    press(key) {
      const step = steps[key];
      if (step) take(step);
      return step !== undefined;
    },
  };
}

function selectRange(bar: TrackBar, start: Long | null, end: Long | null): Integer | null {
  if (start === null || end === null) return null;
  stateOf(bar).selection = start < end ? [start, end] : undefined;
  return 1;
}

export class HScrollBar extends HScrollBarBase {
  override [userInput](): Sliding {
    return sliding(this);
  }

  override [viewContent](): Content<SliderView> {
    return sliderView(this);
  }
}

export class VScrollBar extends VScrollBarBase {
  override [userInput](): Sliding {
    return sliding(this);
  }

  override [viewContent](): Content<SliderView> {
    return sliderView(this);
  }
}

export class HTrackBar extends HTrackBarBase {
  override [userInput](): Sliding {
    return sliding(this);
  }

  override [viewContent](): Content<SliderView> {
    return sliderView(this);
  }

  override selectionRange(start: Long | null, end: Long | null): Integer | null {
    return selectRange(this, start, end);
  }
}

export class VTrackBar extends VTrackBarBase {
  override [userInput](): Sliding {
    return sliding(this);
  }

  override [viewContent](): Content<SliderView> {
    return sliderView(this);
  }

  override selectionRange(start: Long | null, end: Long | null): Integer | null {
    return selectRange(this, start, end);
  }
}

import type { Integer, Long } from "@pb2ts/runtime-core";
import { HProgressBarBase } from "../generated/HProgressBar.base.js";
import { VProgressBarBase } from "../generated/VProgressBar.base.js";
import { isPlaced } from "../objects/containers.js";
import { announce } from "../objects/drag-object.js";
import { flag, viewContent, type Content } from "../objects/view-content.js";
import { setQuietly, watch } from "../objects/watched-properties.js";
import type { ProgressView } from "../protocol/index.js";

type ProgressBar = HProgressBar | VProgressBar;

export class HProgressBar extends HProgressBarBase {
  static {
    watch(this, "position", keepInRange);
  }

  override [viewContent](): Content<ProgressView> {
    return progressView(this);
  }

  override offsetPos(increment: Long | null): Integer | null {
    return offsetPosition(this, increment);
  }

  override setRange(start: Long | null, end: Long | null): Integer | null {
    return setRange(this, start, end);
  }

  /** Advances by SetStep, and wraps around at either end. */
  override stepIt(): Integer {
    return step(this);
  }
}

export class VProgressBar extends VProgressBarBase {
  static {
    watch(this, "position", keepInRange);
  }

  override [viewContent](): Content<ProgressView> {
    return progressView(this);
  }

  override offsetPos(increment: Long | null): Integer | null {
    return offsetPosition(this, increment);
  }

  override setRange(start: Long | null, end: Long | null): Integer | null {
    return setRange(this, start, end);
  }

  /** Advances by SetStep, and wraps around at either end. */
  override stepIt(): Integer {
    return step(this);
  }
}

function keepInRange(bar: ProgressBar): void {
  if (!isPlaced(bar)) return;
  const position = Math.min(
    Math.max(bar.position ?? 0, bar.minPosition ?? 0),
    bar.maxPosition ?? 0,
  );
  setQuietly(bar, "position", position);
  announce(bar);
}

function offsetPosition(bar: ProgressBar, increment: Long | null): Integer | null {
  if (increment === null) return null;
  bar.position = (bar.position ?? 0) + increment;
  return 1;
}

function setRange(bar: ProgressBar, start: Long | null, end: Long | null): Integer | null {
  if (start === null || end === null) return null;
  if (start < 0 || end < start) return -1;
  bar.minPosition = start;
  bar.maxPosition = end;
  keepInRange(bar);
  return 1;
}

function step(bar: ProgressBar): Integer {
  const low = bar.minPosition ?? 0;
  const span = (bar.maxPosition ?? 0) - low;
  if (span <= 0) return -1;
  const offset = (bar.position ?? 0) + (bar.setStep ?? 0) - low;
  bar.position = low + (offset >= 0 && offset <= span ? offset : ((offset % span) + span) % span);
  return 1;
}

function progressView(bar: ProgressBar): Content<ProgressView> {
  const low = bar.minPosition ?? 0;
  const part = ((bar.position ?? 0) - low) / ((bar.maxPosition ?? 0) - low || 1);
  const percent = Math.round(Math.min(Math.max(part, 0), 1) * 100);
  return { kind: "progress", percent, vertical: flag(bar instanceof VProgressBar) };
}

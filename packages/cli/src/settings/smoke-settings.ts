import * as v from "valibot";
import { setting } from "./runtime-settings.js";

const name = v.pipe(v.string(), v.nonEmpty());
const variable = v.strictObject({ variable: name });
const value = v.union([v.string(), v.number(), v.boolean(), variable]);

const windowSchema = v.strictObject({
  parameter: setting(
    v.union([
      v.string(),
      v.number(),
      variable,
      v.strictObject({ type: name, values: v.optional(v.record(v.string(), value)) }),
    ]),
    'What OpenWithParm passes: a string, a number, { "variable": "w_main.dw_1" }, or { "type": "str_order", "values": { "id": 7 } }.',
  ),
  frame: setting(
    v.union([name, v.literal(false)]),
    "The frame that it is a sheet of, or false for none. Default: as the scripts open it.",
  ),
  after: setting(v.array(name), "Windows that must be open before it is."),
  skip: setting(v.boolean(), "Whether to leave it out."),
});

/** The `smoke` key. */
export const smokeSettingsSchema = v.strictObject({
  login: setting(
    v.strictObject({
      fields: setting(
        v.record(v.string(), v.string()),
        "What to type, by control or by datawindow.column. ${NAME} stands for an environment variable.",
      ),
      button: setting(name, "The button to press then. Default: the window's default button."),
    }),
    "How to get past the login window.",
  ),
  windows: setting(v.record(v.string(), windowSchema), "What single windows need, by name."),
  timeLimit: setting(
    v.pipe(v.number(), v.gtValue(0), v.maxValue(86_400)),
    "The seconds that the start-up may take, and then the window. Default: 30.",
  ),
  network: setting(v.boolean(), "Whether scripts may send web requests and mail. Default: false."),
  callProcedures: setting(
    v.boolean(),
    "Whether to call stored procedures on a database where they can commit. Default: false.",
  ),
});

export type SmokeSettings = v.InferOutput<typeof smokeSettingsSchema>;

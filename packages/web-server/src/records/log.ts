export type Level = "info" | "warning" | "error";

export type Fields = Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** Records an event. The fields never hold what a user typed. */
export type Log = (level: Level, event: string, fields?: Fields) => void;

/** One line of JSON for each event. */
export function jsonLog(write: (line: string) => void): Log {
  return (level, event, fields) =>
    write(`${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`);
}

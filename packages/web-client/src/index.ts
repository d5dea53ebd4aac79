export type { Connect, Connection, ConnectionListener, Notice } from "./page-connection.js";
export { startPage } from "./page.js";
export type { Toolkit } from "./custom-renderers.js";

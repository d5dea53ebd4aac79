export type { Connect, Connection, ConnectionListener, Notice } from "./page-connection.js";
export { startPage } from "./page.js";

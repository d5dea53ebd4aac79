// The entry point of the page's bundle.
export { ServerConnection } from "./server-connection.js";

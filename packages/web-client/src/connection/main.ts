// The entry point of the page's bundle.
import { startPage } from "../page.js";
import "../theme/index.css";
import { ServerConnection } from "./server-connection.js";

startPage(document.body, (listener) => new ServerConnection(listener));

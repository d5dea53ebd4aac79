// The entry point of the page's bundle.
// The theme comes first, so that each control's own style sheet lies over it.
import "../theme/index.css";
import { startPage } from "../page.js";
import { ServerConnection } from "./server-connection.js";

startPage(document.body, (listener) => new ServerConnection(listener));

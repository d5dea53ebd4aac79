// What `pb2ts check --database` and `pb2ts test-database` run. It is not public API.
export { testDriver } from "./checking/driver-test.js";
export { prepareAll } from "./checking/prepare-all.js";

export type { Application } from "./application/application.js";
export { bundleProject } from "./application/bundle-project.js";
export { startDeployment } from "./deploy/start-deployment.js";
export { DevelopmentServer } from "./development.js";
export type { Log } from "./records/log.js";
export { ApplicationServer } from "./server.js";
export { loadServerSettings } from "./settings/load-settings.js";
export type { ServerSettings, SettingChanges } from "./settings/schema.js";

import type { ProjectFile } from "./project-file.js";

const dockerfile = `# Native libraries are those of the system that installs them, so the image builds for itself.
FROM node:22-slim AS build
WORKDIR /project
COPY . .
RUN npm install && npm run build

FROM node:22-slim
COPY --from=build /project/dist /app
RUN mkdir /data && chown node /data
USER node
WORKDIR /data
VOLUME /data
# It refuses to start until sign-in is set, or PB2TS_ALLOW_ANONYMOUS=true.
ENV PB2TS_HOST=0.0.0.0 PB2TS_PORT=8080 PB2TS_DATA_FOLDER=/data
EXPOSE 8080
HEALTHCHECK CMD ["node", "-e", "fetch('http://127.0.0.1:8080/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["node", "/app/server.js"]
`;

const ignored = [
  "node_modules",
  "dist",
  "server-data",
  ".git",
  ".pb2ts",
  ".env*",
  "pb2ts-report.*",
];

export const dockerFiles: readonly ProjectFile[] = [
  { path: "Dockerfile", text: dockerfile },
  { path: ".dockerignore", text: `${ignored.join("\n")}\n` },
];

import path from "node:path";
import { convertProject, loadProject } from "@pb2ts/cli";
import { formatTypeScript } from "@pb2ts/emitter/project";
import { format } from "oxfmt";
import { expect, test } from "vitest";
import { root } from "./support/index.js";

test.for(["sample", "guide", "odd-sources"])(
  "oxfmt and Prettier write the same of %s",
  async (name) => {
    const project = loadProject({ inputs: [path.join(root, "fixtures", name)], cache: false });
    const { objects } = await convertProject(project, { format: false, typeCheck: false });
    expect(objects.length).toBeGreaterThan(3);
    for (const { module } of objects) {
      const options = { printWidth: 100, embeddedLanguageFormatting: "off" } as const;
      const { code } = await format(module.path, module.text, options);
      expect(code, module.path).toBe(await formatTypeScript(module.text));
    }
  },
);

// node build.js [extension] [package] [playground] [--serve] [--port N]

import path from "node:path";
import { parseArgs } from "node:util";
import { buildRuntime, EDITORS, withSnapshot } from "./bridge/build.js";
import { buildPackage } from "./npm/build.mjs";
import { buildPlayground, servePlayground } from "./playground/build.js";
import { buildExtension } from "./vscode/build.mjs";

const BUILD = path.join(EDITORS, "build");
const ON_NODE = { extension: buildExtension, package: buildPackage };

try {
  const { positionals: targets, values: flags } = parseArgs({
    allowPositionals: true,
    options: { serve: { type: "boolean" }, port: { type: "string" } },
  });
  console.log("Building the formatter for WebAssembly, which takes half a minute");
  const runtime = await buildRuntime(path.join(BUILD, "runtime"));
  let quickRuntime;
  for (const [target, build] of Object.entries(ON_NODE)) {
    if (!targets.includes(target)) continue;
    quickRuntime ??= await withSnapshot(runtime, path.join(BUILD, "snapshot"));
    console.log(`Built ${await build(quickRuntime)}`);
  }
  if (targets.includes("playground"))
    console.log(`Built ${await buildPlayground(runtime)}`);
  if (flags.serve) console.log(`Serving it at ${await servePlayground(flags.port)}`);
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exit(1);
}

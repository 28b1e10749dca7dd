// node build.js [extension] [playground] [--serve] [--port N]

import path from "node:path";
import { parseArgs } from "node:util";
import { buildRuntime, EDITORS } from "./bridge/build.js";
import { buildPlayground, servePlayground } from "./playground/build.js";
import { buildExtension } from "./vscode/build.mjs";

try {
  const { positionals: targets, values: flags } = parseArgs({
    allowPositionals: true,
    options: { serve: { type: "boolean" }, port: { type: "string" } },
  });
  const runtime = path.join(EDITORS, "build", "runtime");
  console.log("Building the formatter for WebAssembly, which takes half a minute");
  await buildRuntime(runtime);
  if (targets.includes("extension")) console.log(`Built ${await buildExtension(runtime)}`);
  if (targets.includes("playground"))
    console.log(`Built ${await buildPlayground(runtime)}`);
  if (flags.serve) console.log(`Serving it at ${await servePlayground(flags.port)}`);
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exit(1);
}

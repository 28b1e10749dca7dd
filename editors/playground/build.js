import path from "node:path";
import esbuild from "esbuild";
import { bundle, EDITORS } from "../bridge/build.js";
import { about } from "./about.js";

const FOLDER = path.join(EDITORS, "playground");
const SITE = path.join(FOLDER, "dist");

/** Returns the folder of the site, which any static server can publish. */
export async function buildPlayground(runtime) {
  await bundle(runtime, {
    entryPoints: ["index.html", "icon.svg", "style.css", "main.js", "worker.js"].map(
      (name) => path.join(FOLDER, "src", name),
    ),
    outdir: SITE,
    format: "esm",
    loader: { ".html": "copy", ".svg": "copy" },
    // Pyodide imports these only under Node.js.
    external: ["node:*", "ws"],
    define: { ABOUT: JSON.stringify(about(runtime)) },
  });
  return SITE;
}

/** Returns the address. Without a port, it takes the first free one from 8000. */
export async function servePlayground(port) {
  const context = await esbuild.context({});
  const host = "127.0.0.1";
  const server = await context.serve({
    servedir: SITE,
    host,
    ...(port && { port: +port }),
  });
  return `http://${host}:${server.port}/`;
}

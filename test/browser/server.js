import { context } from "esbuild";

/** Serves the parent of build/web, so that every test runs the explorer from a subfolder. */
export default async function setup(project) {
  const server = await context({});
  const { port } = await server.serve({ host: "127.0.0.1", port: 0, servedir: "build" });
  project.provide("site", `http://127.0.0.1:${port}/web/`);
  return () => server.dispose();
}

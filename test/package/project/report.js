import { scenario } from "./scenario.js";

/** Runs the scenario in a page, and shows its report or its error. */
export async function report(library) {
  const result = await scenario(library, Worker).catch(({ name, message }) => ({ name, message }));
  document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(result);
}

import { running } from "../activity.js";
import { compute } from "../client.js";
import { h, heading, section } from "../dom.js";
import { facts, prose } from "../math.js";
import { discFigure } from "../pictures/disc.js";
import { href, type Page } from "../route.js";
import { seriesTable } from "./series-table.js";

export const levelPage: Page = {
  keys: ["level"],
  render(main, { level = "105" }, page) {
    const title = h("div", {}, heading("Levels"));
    const content = running(page, "Classifying", async ({ signal, show }) => {
      const links = (await compute(signal, (engine) => engine.levelNumbers())).map(String).map((number) => {
        const current = number === level ? "page" : undefined;
        return h("li", {}, h("a", { href: href("level", { level: number }), "aria-current": current }, number));
      });
      show(h("ul", { class: "levels", "aria-label": "Levels" }, ...links));
      const view = await compute(signal, (engine) => engine.levelView(level));
      title.replaceChildren(heading(`Level ${view.level}`));
      const table = seriesTable(signal);
      table.show(view.rows);
      const none = h("p", {}, prose("No series with real $q$ has a rational or quadratic $X$ at this level."));
      show(
        section("Values of X", discFigure(view, signal)),
        section("Definitions", facts([...view.forms, ...view.equation])),
        section(`${view.rows.length} series`, view.rows.length ? table.element : none),
      );
    });
    main.append(title, content);
  },
};

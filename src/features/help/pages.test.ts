import { expect, test } from "vitest";
import { LEARNERS } from "../../engine/discovery/registry.ts";
import { methodPage } from "./help-store.ts";
import { ALL_PATHS, CHAPTERS, findPages, pictureOf, resolveLink, slugOf, textOf } from "./pages.ts";

test("the contents list every page once", () => {
  const listed = CHAPTERS.flatMap(({ pages }) => pages.map(({ path }) => path));
  expect([...listed, "README.md"].sort()).toEqual(ALL_PATHS.toSorted());
});

test("every link leads to a page, a heading or a picture", () => {
  const broken = ALL_PATHS.flatMap((page) => {
    const prose = textOf(page)!.replace(/```.*?```|`[^`\n]*`/gs, "");
    return [...prose.matchAll(/\]\((.+?)\)/g)].flatMap(([, link]) => {
      const target = resolveLink(page, link);
      if (!target || pictureOf(target.path)) return [];
      const headings = textOf(target.path)
        ?.match(/(?<=^#+ ).*/gm)
        ?.map(slugOf);
      return headings && (!target.heading || headings.includes(target.heading)) ? [] : [`${page}: ${link}`];
    });
  });
  expect(broken).toEqual([]);
});

test("every method has its page", () => {
  expect(LEARNERS.map(({ id }) => methodPage(id)).filter((page) => !textOf(page))).toEqual([]);
});

test("a search puts the page on its subject first", () => {
  const first = (typed: string) => findPages(typed)[0].path;
  expect(["bootstrap", "fci", "tiers"].map(first)).toEqual(["bootstrap.md", "methods/fci.md", "knowledge.md"]);
});

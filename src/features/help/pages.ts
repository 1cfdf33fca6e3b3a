// The manual is the docs folder itself. Its README lists the pages, in groups.
import { bestMatches } from "../../ui/search.ts";

const ROOT = "../../../docs/";
const texts = import.meta.glob<string>("../../../docs/**/*.md", { query: "?raw", import: "default", eager: true });
const pictures = import.meta.glob<string>("../../../docs/**/*.png", { query: "?url", import: "default", eager: true });

export interface Chapter {
  title: string;
  pages: { title: string; path: string }[];
}

export function textOf(path: string): string | undefined {
  return texts[ROOT + path];
}

export function pictureOf(path: string): string | undefined {
  return pictures[ROOT + path];
}

/** The path under docs, and the heading, that a link on `page` leads to. Undefined for another site. */
export function resolveLink(page: string, link: string): { path: string; heading: string } | undefined {
  const url = new URL(link, `manual:/${page}`);
  return url.protocol === "manual:" ? { path: url.pathname.slice(1), heading: url.hash.slice(1) } : undefined;
}

/** As GitHub names a heading in a link. */
export function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

export const CHAPTERS: readonly Chapter[] = textOf("README.md")!
  .split(/^## /m)
  .slice(1)
  .map((section) => ({
    title: section.split("\n")[0],
    pages: [...section.matchAll(/\[(.+?)\]\((.+?)\)/g)].map(([, title, path]) => ({ title, path })),
  }));

export function findPages(typed: string): Chapter["pages"] {
  const listed = CHAPTERS.flatMap(({ pages }) => pages);
  // A link's address is not on the screen.
  return bestMatches(listed, typed, ({ title, path }) => ({
    name: title,
    text: textOf(path)!.replace(/\]\(.+?\)/g, ""),
  }));
}

export const ALL_PATHS: readonly string[] = Object.keys(texts).map((key) => key.slice(ROOT.length));

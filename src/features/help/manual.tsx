import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { Dialog } from "../../ui/dialog.tsx";
import { TextField } from "../../ui/fields.tsx";
import { showHelp, useHelp } from "./help-store.ts";
import styles from "./help.module.css";
import { CHAPTERS, pictureOf, resolveLink, slugOf, textOf } from "./pages.ts";

const PLUGINS = [remarkGfm];

function componentsFor(path: string): Components {
  return {
    a: ({ href = "", children }) => {
      const target = resolveLink(path, href);
      if (!target)
        return (
          <a href={href} target="_blank" rel="noreferrer">
            {children}
          </a>
        );
      return (
        <button type="button" role="link" onClick={() => showHelp(`${target.path}#${target.heading}`)}>
          {children}
        </button>
      );
    },
    img: ({ src = "", alt }) => <img src={pictureOf(resolveLink(path, src)?.path ?? "")} alt={alt} />,
  };
}

function Contents({ current }: { current: string }): ReactElement {
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const chapters = CHAPTERS.map(({ title, pages }) => ({
    title,
    pages: pages.filter(({ path }) => words.every((word) => textOf(path)?.toLowerCase().includes(word))),
  })).filter(({ pages }) => pages.length > 0);
  return (
    <nav className={styles.contents} aria-label="Contents">
      <TextField
        label="Search the manual"
        hideLabel
        type="search"
        placeholder="Search the manual"
        value={search}
        onChange={setSearch}
      />
      {chapters.length === 0 && <p className="muted">No page has all these words.</p>}
      {chapters.map(({ title, pages }) => (
        <section key={title}>
          <h3>{title}</h3>
          {pages.map((page) => (
            <button
              key={page.path}
              type="button"
              aria-current={page.path === current || undefined}
              onClick={() => showHelp(page.path)}
            >
              {page.title}
            </button>
          ))}
        </section>
      ))}
    </nav>
  );
}

export default function Manual({ page }: { page: string }): ReactElement {
  const [path, heading] = page.split("#");
  const article = useRef<HTMLElement>(null);
  const components = useMemo(() => componentsFor(path), [path]);
  useEffect(() => {
    const headings = [...(article.current?.querySelectorAll("h2, h3") ?? [])];
    headings.find((element) => slugOf(element.textContent) === heading)?.scrollIntoView();
  }, [page, heading]);
  return (
    <Dialog title="Manual" size="full" closesOnEscape onClose={() => useHelp.setState({ page: undefined })}>
      <div className={styles.manual}>
        <Contents current={path} />
        <article key={path} ref={article} className={styles.page} tabIndex={0}>
          <Markdown remarkPlugins={PLUGINS} components={components}>
            {textOf(path)}
          </Markdown>
        </article>
      </div>
    </Dialog>
  );
}

import { ArrowLeft } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactElement } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { countOf } from "../../engine/wording.ts";
import { IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { TextField } from "../../ui/fields.tsx";
import { typedWords } from "../../ui/search.ts";
import { closeHelp, showEarlierHelp, showHelp, useHelp } from "./help-store.ts";
import styles from "./help.module.css";
import { highlight } from "./highlight.ts";
import { CHAPTERS, findPages, pictureOf, resolveLink, slugOf, textOf } from "./pages.ts";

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

interface ContentsProps {
  current: string;
  search: string;
  onSearch: (search: string) => void;
}

function Contents({ current, search, onSearch }: ContentsProps): ReactElement {
  const nav = useRef<HTMLElement>(null);
  const isSearching = search.trim() !== "";
  const found = isSearching ? findPages(search) : [];
  const chapters = isSearching
    ? [{ title: `${countOf(found.length, "page")} with these words`, pages: found }]
    : CHAPTERS;
  useEffect(() => {
    nav.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  }, [current]);
  return (
    <nav ref={nav} className={styles.contents} aria-label="Contents">
      <TextField
        label="Search the manual"
        hideLabel
        type="search"
        placeholder="Search the manual"
        value={search}
        onChange={onSearch}
        onKeyDown={({ key }) => key === "Enter" && found.length > 0 && showHelp(found[0].path)}
      />
      <div>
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
      </div>
    </nav>
  );
}

export default function Manual({ page }: { page: string }): ReactElement {
  const [path, heading] = page.split("#");
  const canGoBack = useHelp((state) => state.earlier.length > 0);
  const [search, setSearch] = useState("");
  const article = useRef<HTMLElement>(null);
  const components = useMemo(() => componentsFor(path), [path]);
  useEffect(() => {
    if (!article.current) return;
    const firstFound = highlight(article.current, typedWords(search));
    const headings = [...article.current.querySelectorAll("h2, h3")];
    const linked = headings.find((element) => slugOf(element.textContent) === heading);
    if (linked) linked.scrollIntoView();
    else firstFound?.scrollIntoView({ block: "center" });
  }, [page, heading, search]);
  return (
    <Dialog
      title="Manual"
      size="full"
      closesOnEscape
      header={<IconButton icon={ArrowLeft} label="Back" isDisabled={!canGoBack} onPress={showEarlierHelp} />}
      onClose={closeHelp}
    >
      <div className={styles.manual}>
        <Contents current={path} search={search} onSearch={setSearch} />
        <article key={path} ref={article} className={styles.page} tabIndex={0}>
          <Markdown remarkPlugins={PLUGINS} components={components}>
            {textOf(path)}
          </Markdown>
        </article>
      </div>
    </Dialog>
  );
}

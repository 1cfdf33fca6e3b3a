import katex from "katex";
import "katex/dist/katex.min.css";
import { useLayoutEffect, useRef, type ReactElement } from "react";
import type { Formula } from "../../../engine/causal/identification/formula.ts";
import { TEX, writeFormula, type EffectNames } from "../../../engine/causal/identification/notation.ts";
import styles from "../ask.module.css";

export default function FormulaView({ effect, formula }: { effect: EffectNames; formula: Formula }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [source, text] = [writeFormula(effect, formula, TEX), writeFormula(effect, formula)];
  useLayoutEffect(() => {
    try {
      katex.render(`\\displaystyle ${source}`, element.current!, {
        strict: "ignore",
        output: "html",
        maxExpand: Infinity,
      });
    } catch {
      // Some scripts' combining marks are beyond KaTeX.
      element.current!.textContent = text;
    }
  }, [source, text]);
  return <div ref={element} className={styles.formula} role="math" aria-label={text} tabIndex={0} />;
}

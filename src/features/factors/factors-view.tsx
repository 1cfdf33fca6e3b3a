import type { ReactElement } from "react";
import type { FactorDetails } from "../../engine/discovery/copula/details.ts";
import { countOf } from "../../engine/wording.ts";
import { useOpenItem } from "../../project/store.ts";
import { Section } from "../../ui/layout.tsx";
import { correlationText, factorDetailsOf } from "./details.ts";
import styles from "./factors.module.css";

/** Past this many factors a cell has no room for its number. */
const MOST_LABELLED = 14;

function colorOf(value: number): string {
  return value < 0 ? "var(--mark-red)" : "var(--mark-blue)";
}

function HeatMap({ details: { factors, correlation, deviation } }: { details: FactorDetails }): ReactElement {
  const isDense = factors.length > MOST_LABELLED;
  const isUpright = isDense || factors.some(({ name }) => name.length > 9);
  return (
    <div className={styles.scroller} tabIndex={0}>
      <table className={styles.heatMap} data-dense={isDense || undefined} aria-label="Factor correlations">
        <thead>
          <tr>
            <td />
            {factors.map(({ name }) => (
              <th key={name} scope="col" title={name} data-upright={isUpright || undefined}>
                <span>{name}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {factors.map(({ name }, a) => (
            <tr key={name}>
              <th scope="row" title={name}>
                <span>{name}</span>
              </th>
              {correlation[a].map((value, b) =>
                a === b ? (
                  <td key={b} />
                ) : (
                  <td
                    key={b}
                    title={`${name} with ${factors[b].name}: ${correlationText(value)} ± ${deviation[a][b].toFixed(2)}`}
                    style={{
                      background: `color-mix(in srgb, ${colorOf(value)} ${Math.round(62 * Math.abs(value))}%, var(--surface))`,
                    }}
                  >
                    <span className={isDense ? "visually-hidden" : undefined}>{correlationText(value)}</span>
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Loadings({ factor: { name, indicators } }: { factor: FactorDetails["factors"][number] }): ReactElement {
  return (
    <table className={styles.loadings}>
      <caption>{name}</caption>
      <tbody>
        {indicators.map(({ variable, loading }) => (
          <tr key={variable}>
            <th scope="row" title={variable}>
              {variable}
            </th>
            <td>
              <div
                className={styles.bar}
                style={{ width: `${100 * Math.abs(loading)}%`, background: colorOf(loading) }}
              />
            </td>
            <td>{correlationText(loading)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export default function FactorsView(): ReactElement | null {
  const run = useOpenItem();
  const details = factorDetailsOf(run);
  if (run?.kind !== "run" || !details) return null;
  const latents = details.factors.filter(({ indicators }) => indicators.length > 1);
  return (
    <div className={styles.page} tabIndex={0}>
      <Section title="Correlations between the factors">
        <p className="muted">
          Corrected for measurement error; blue is positive and orange negative. The{" "}
          {countOf(run.result!.rowsUsed.most, "row")} are worth{" "}
          <strong>{countOf(Math.round(details.effectiveN), "exact observation")}</strong> of the factors, their
          effective sample size.
        </p>
        <HeatMap details={details} />
      </Section>
      {latents.length > 0 && (
        <Section title="Loadings">
          <p className="muted">Each indicator’s correlation with its factor. A negative one is reverse-keyed.</p>
          <div className={styles.cards}>
            {latents.map((factor) => (
              <Loadings key={factor.name} factor={factor} />
            ))}
          </div>
        </Section>
      )}
    </div>
  );
}

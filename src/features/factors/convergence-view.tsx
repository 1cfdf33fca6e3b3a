import { useState, type ReactElement } from "react";
import {
  CartesianGrid,
  Line,
  LineChart,
  ReferenceArea,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from "recharts";
import { MOST_R_HAT, type FactorDetails, type PairTrace } from "../../engine/discovery/copula/details.ts";
import { mixingWarnings } from "../../engine/discovery/copula/warnings.ts";
import { countOf } from "../../engine/wording.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { CHART_STYLE } from "../../ui/curve-chart.tsx";
import { Badge, Notice } from "../../ui/feedback.tsx";
import { Row, Section } from "../../ui/layout.tsx";
import { changeForm, reviseRun } from "../learn/form-store.ts";
import { correlationText, factorDetailsOf } from "./details.ts";
import styles from "./factors.module.css";

const CHAIN_COLORS = ["blue", "orange", "green", "purple", "sky", "red", "grey", "ink"];
const TRACES_PER_PAGE = 6;
const LENGTHENING = 5;
const MOST_SWEEPS = 1_000_000;
const MARGIN = { top: 8, right: 16, bottom: 0, left: 0 };

const sweepLabel = (sweep: unknown): string => `Sweep ${Number(sweep)}`;

function Trace({ details, trace, burnIn }: { details: FactorDetails; trace: PairTrace; burnIn: number }): ReactElement {
  const title = trace.pair.map((factor) => details.factors[factor].name).join(" with ");
  const points = Array.from(trace.chains[0], (_, at) => ({
    sweep: at * details.convergence.stride,
    values: trace.chains.map((chain) => chain[at]),
  }));
  return (
    <figure aria-label={`Trace of ${title}`}>
      <figcaption className={styles.caption}>
        <span className="truncate">{title}</span>
        <Badge tone={trace.rHat > MOST_R_HAT ? "warning" : undefined}>R-hat {trace.rHat.toFixed(2)}</Badge>
      </figcaption>
      <ResponsiveContainer width="100%" height={120}>
        <LineChart data={points} margin={MARGIN}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <ReferenceArea x1={0} x2={burnIn} fill="var(--mark-grey)" fillOpacity={0.14} />
          <XAxis {...CHART_STYLE.axis} dataKey="sweep" type="number" height={20} allowDecimals={false} />
          <YAxis
            {...CHART_STYLE.axis}
            width={44}
            tickCount={4}
            domain={["auto", "auto"]}
            tickFormatter={correlationText}
          />
          <Tooltip
            {...CHART_STYLE.tooltip}
            formatter={(value) => correlationText(Number(value))}
            labelFormatter={sweepLabel}
          />
          {trace.chains.map((_, chain) => (
            <Line
              key={chain}
              name={`Chain ${chain + 1}`}
              dataKey={`values.${chain}`}
              stroke={`var(--mark-${CHAIN_COLORS[chain]})`}
              strokeWidth={1}
              dot={false}
              isAnimationActive={false}
            />
          ))}
        </LineChart>
      </ResponsiveContainer>
    </figure>
  );
}

function History({ history }: Pick<FactorDetails["convergence"], "history">): ReactElement {
  const top = Math.ceil(10 * Math.max(1.15, ...history.map(({ rHat }) => rHat))) / 10;
  return (
    <figure aria-label="Convergence figure">
      <ResponsiveContainer width="100%" height={140}>
        <LineChart data={history} margin={MARGIN}>
          <CartesianGrid {...CHART_STYLE.grid} />
          <XAxis
            {...CHART_STYLE.axis}
            dataKey="sweep"
            type="number"
            height={20}
            domain={["dataMin", "dataMax"]}
            allowDecimals={false}
          />
          <YAxis {...CHART_STYLE.axis} width={44} tickCount={3} domain={[1, top]} tickFormatter={correlationText} />
          <ReferenceLine y={MOST_R_HAT} stroke="var(--warning)" strokeDasharray="5 4" />
          <Tooltip
            {...CHART_STYLE.tooltip}
            formatter={(value) => Number(value).toFixed(3)}
            labelFormatter={sweepLabel}
          />
          <Line name="Largest R-hat" dataKey="rHat" stroke="var(--accent)" strokeWidth={2} isAnimationActive={false} />
        </LineChart>
      </ResponsiveContainer>
    </figure>
  );
}

function lengthen(run: RunRecord): void {
  const { parameters } = run.job;
  const sweeps = Math.min(MOST_SWEEPS, LENGTHENING * Number(parameters.sweeps));
  reviseRun(run);
  changeForm(run.datasetId!, { parameters: { ...parameters, sweeps, burnIn: Math.floor(sweeps / 2) } });
}

export default function ConvergenceView(): ReactElement | null {
  const run = useOpenItem();
  const details = factorDetailsOf(run);
  const [shown, setShown] = useState(TRACES_PER_PAGE);
  if (run?.kind !== "run" || !details) return null;
  const { history, traces } = details.convergence;
  if (traces.length === 0) return <Notice>Fewer than two factors vary, so nothing was sampled.</Notice>;
  const [warning] = mixingWarnings(details);
  return (
    <div className={styles.page} tabIndex={0}>
      {warning ? (
        <Notice tone="warning" action={<Button onPress={() => lengthen(run)}>Set up longer chains</Button>}>
          {warning}
        </Notice>
      ) : (
        <Notice tone="success">
          The {traces[0].chains.length > 1 ? countOf(traces[0].chains.length, "chain") : "halves of the chain"} agree:
          the largest R-hat is {traces[0].rHat.toFixed(2)}.
        </Notice>
      )}
      <Section title="Convergence">
        <p className="muted">
          The largest split R-hat of any correlation, sweep by sweep. It compares the halves of the chains, and should
          end below the dashed line at {MOST_R_HAT}.
        </p>
        <History history={history} />
      </Section>
      <Section title="Traces">
        <p className="muted">
          The correlations that mixed worst, a colour to a chain. After the shaded burn-in, the chains should overlap
          and not drift.
        </p>
        <div className={styles.traces}>
          {traces.slice(0, shown).map((trace) => (
            <Trace
              key={String(trace.pair)}
              details={details}
              trace={trace}
              burnIn={Number(run.job.parameters.burnIn)}
            />
          ))}
        </div>
        {traces.length > shown && (
          <Row>
            <Button variant="quiet" onPress={() => setShown(shown + 2 * TRACES_PER_PAGE)}>
              Show more ({traces.length - shown} left)
            </Button>
          </Row>
        )}
      </Section>
    </div>
  );
}

import { SlidersHorizontal } from "lucide-react";
import type { CSSProperties, ReactElement } from "react";
import { entryOf } from "../../engine/entry-of.ts";
import type { Finding } from "../../engine/inference/query.ts";
import { isNumericNode, meanOf, stateValues } from "../../engine/inference/state-values.ts";
import { isObservable, longNamesOf, type NetworkNode } from "../../engine/network/network.ts";
import { indexOfMost } from "../../engine/numeric/vectors.ts";
import { inState, stateLead } from "../../engine/wording.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { formatNumber, formatPercent } from "../../ui/format.ts";
import { classes } from "../../ui/layout.tsx";
import type { Readings } from "../../workers/tasks/inference.ts";
import { cssColor, pictureUrl } from "../properties/looks.ts";
import { StateView } from "../quantum/state-view.tsx";
import { chooseState, toggleIntervention } from "./actions.ts";
import type { LiveConditions } from "./conditions.ts";
import { MOST_ROWS } from "./monitor-layout.ts";
import { useMonitors } from "./monitor-store.ts";
import styles from "./monitor.module.css";

interface MonitorProps {
  model: ModelRecord;
  index: number;
  conditions: LiveConditions;
  readings: Readings | undefined;
  place: "canvas" | "board" | "panel";
}

/** One element for every monitor, which React then need not draw again. */
const SLIDERS = <SlidersHorizontal />;

/** To the nearest pixel or so, which leaves a bar that hardly moved as it is. */
const percent = (share: number): string => `${Math.round(200 * share) / 2}%`;

/** In percentage points; empty when too small to read. */
function formatChange(change: number): string {
  const points = Math.abs(100 * change);
  return points < 0.05 ? "" : `${change > 0 ? "+" : "−"}${points.toFixed(points < 9.95 ? 1 : 0)}`;
}

function tagOf(finding: Finding | undefined): string | undefined {
  if (finding === undefined || typeof finding === "string") return undefined;
  return "likelihood" in finding ? "likelihood" : "fixed";
}

interface MeanProps {
  node: NetworkNode;
  posterior?: number[];
  prior?: number[];
  seen?: number[];
}

function Mean({ node, posterior, prior, seen }: MeanProps): ReactElement {
  const values = stateValues(node);
  const mean = posterior ? meanOf(values, posterior) : NaN;
  const change = prior ? mean - meanOf(values, prior) : 0;
  const numbers = values.filter(Number.isFinite);
  const hasMoved = Math.abs(change) > 5e-4 * (Math.max(...numbers) - Math.min(...numbers));
  return (
    <p className={styles.mean}>
      <span className={styles.label}>mean</span>
      {seen ? (
        <span className={styles.seen}>see {formatNumber(meanOf(values, seen))}</span>
      ) : (
        <span className={styles.change}>{hasMoved && `${change > 0 ? "+" : ""}${formatNumber(change, 3)}`}</span>
      )}
      <span className={styles.value}>{formatNumber(mean)}</span>
    </p>
  );
}

/** One node's distribution as bars that take evidence. A tick marks the prior. */
export function Monitor({ model, index, conditions, readings, place }: MonitorProps): ReactElement {
  const node = model.network.nodes[index];
  const { name, states } = node;
  const shown = longNamesOf(node);
  const [color, picture] = [cssColor(node.color), pictureUrl(node)];
  const isArmed = useMonitors((state) => state.armed === name);
  const forced = entryOf(conditions.do, name);
  const finding = entryOf(conditions.evidence, name);
  const posterior = readings?.posterior[index];
  const prior = readings?.prior[index];
  const seen = forced === undefined && finding === undefined ? readings?.seen?.[index] : undefined;
  const errors = readings?.sampling?.standardErrors[index];
  const mark = readings && !readings.isExact && forced === undefined && typeof finding !== "string" ? "≈" : "";
  const isHistogram = place !== "panel" && states.length > MOST_ROWS;
  const tag = isArmed ? "pick a state" : isObservable(node) ? tagOf(finding) : "hidden";
  const isUnmeasured = forced === undefined && readings?.quantum?.ifMeasured.includes(name);
  const valueText = (state: number): string => (posterior ? mark + formatPercent(posterior[state], 1) : "–");

  const barOf = (state: number): CSSProperties => ({ backgroundSize: `${percent(posterior?.[state] ?? 0)} 100%` });

  function details(state: number): string {
    if (!posterior || !prior) return shown[state];
    const error = errors ? ` ± ${formatPercent(errors[state], 2)} (standard error)` : "";
    const contrast = seen ? `\nIf the set states were only seen: ${formatPercent(seen[state], 3)}` : "";
    return `${shown[state]}: ${formatPercent(posterior[state], 3)}${error}\nPrior: ${formatPercent(prior[state], 3)}${contrast}`;
  }

  /** The figures stay out of the button's name, which would change with every finding. Its title gives them. */
  function rowContent(state: number): ReactElement {
    const change = posterior && prior ? formatChange(posterior[state] - prior[state]) : "";
    return (
      <>
        {seen && <span className={styles.seenBar} style={{ width: percent(seen[state]) }} />}
        {prior && change && <span className={styles.tick} style={{ left: percent(prior[state]) }} />}
        <span className="visually-hidden">{stateLead(name, shown[state])}</span>
        <span className={styles.label}>{shown[state]}</span>
        {seen ? (
          <span className={styles.seen} aria-hidden>
            see {formatPercent(seen[state], 1)}
          </span>
        ) : (
          <span className={styles.change} aria-hidden>
            {change}
          </span>
        )}
        <span className={styles.value} aria-hidden>
          {valueText(state)}
        </span>
      </>
    );
  }

  const mode = posterior ? indexOfMost(posterior) : 0;
  const buttons = states.map((state, at) => (
    <button
      key={state}
      type="button"
      className={isHistogram ? styles.column : styles.row}
      data-state={state}
      aria-label={isHistogram ? inState(name, shown[at]) : undefined}
      aria-pressed={(forced ?? finding) === state}
      title={details(at)}
      style={isHistogram ? undefined : barOf(at)}
      onClick={() => chooseState(model, name, state)}
    >
      {isHistogram ? (
        <span style={{ height: percent(posterior ? posterior[at] / posterior[mode] : 0) }} />
      ) : (
        rowContent(at)
      )}
    </button>
  ));

  return (
    <div
      role="group"
      aria-label={name}
      className={classes(
        styles.monitor,
        styles[place],
        finding !== undefined && styles.observed,
        (forced !== undefined || isArmed) && styles.forced,
      )}
    >
      <div className={styles.header}>
        {color && <span className={styles.dot} style={{ background: color }} />}
        {picture && <img className={styles.picture} src={picture} alt="" />}
        <strong className="truncate" title={node.label ?? name}>
          {name}
        </strong>
        {tag && <span className={styles.tag}>{tag}</span>}
        <button
          type="button"
          aria-label={`do: intervene on ${name}`}
          aria-pressed={forced !== undefined || isArmed}
          title="do(): set this node from outside, instead of observing it"
          onClick={() => toggleIntervention(model, name)}
        >
          do
        </button>
        <button
          type="button"
          aria-label={`Soft evidence on ${name}`}
          title="Uncertain evidence, or a mean"
          onClick={() => useMonitors.setState({ editing: name })}
        >
          {SLIDERS}
        </button>
      </div>
      {isHistogram ? (
        <>
          <div className={styles.histogram}>{buttons}</div>
          <p className={classes(styles.row, styles.mode)} style={barOf(mode)}>
            {posterior && rowContent(mode)}
          </p>
        </>
      ) : (
        buttons
      )}
      {node.quantum && <StateView {...{ model, index, conditions, readings }} isUnmeasured={isUnmeasured} />}
      {isNumericNode(node) && <Mean node={node} posterior={posterior} prior={prior} seen={seen} />}
    </div>
  );
}

import { useMemo, type ComponentType, type ReactElement } from "react";
import { isModelled } from "../../engine/data/dataset.ts";
import { examineFactors } from "../../engine/factors/resolve.ts";
import { examineKnowledge, NameMatcher, namesIn, type KnowledgeReport } from "../../engine/knowledge/resolve.ts";
import { useDataset } from "../../project/datasets.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";
import { useItem, useOpenItem } from "../../project/store.ts";
import { Loading, Notice } from "../../ui/feedback.tsx";
import { useFactorModel } from "../factors/choice.ts";

export interface KnowledgeProps {
  record: KnowledgeRecord;
  /** Its factors, or the modelled variables of its data set, or without one the names that it mentions. */
  names: string[];
  report: KnowledgeReport;
  /** Its data set has times, so an edge may lead from one time to the next, and cycles are possible. */
  isLagged: boolean;
  /** The variables that a name or pattern stands for. */
  matching: (name: string) => string[];
}

function Examined({
  record,
  view: View,
}: {
  record: KnowledgeRecord;
  view: ComponentType<KnowledgeProps>;
}): ReactElement {
  const dataset = useItem("dataset", record.datasetId);
  const { data, error } = useDataset(dataset);
  const { knowledge } = record;
  const model = useFactorModel(dataset?.id, data, record.factorModelId)?.model;
  const isOfFactors =
    record.factorModelId !== undefined ||
    model?.factors.some(({ name, indicators }) => indicators.length > 1 && namesIn(knowledge).includes(name));
  const factors = useMemo(
    () => (isOfFactors && model ? (data ? examineFactors(data, model).model : model).factors : undefined),
    [isOfFactors, model, data],
  );
  const examined = useMemo(() => {
    const names =
      factors?.map(({ name }) => name) ??
      data?.variables.filter(isModelled).map(({ name }) => name) ??
      namesIn(knowledge).filter((name) => !name.includes("*"));
    const matcher = new NameMatcher(names);
    const matching = (name: string): string[] => matcher.all(name).map((index) => names[index]);
    const isLagged = data?.variables.some(({ type }) => type === "time") ?? false;
    return { names, report: examineKnowledge(knowledge, names, isLagged), isLagged, matching };
  }, [data, knowledge, factors]);
  if (error) return <Notice tone="danger">{error}</Notice>;
  return dataset && !data ? <Loading label="Reading the variables…" /> : <View record={record} {...examined} />;
}

/** Shows the open knowledge in `view`, read against its data set. */
export function WithKnowledge({ view }: { view: ComponentType<KnowledgeProps> }): ReactElement | null {
  const record = useOpenItem();
  return record?.kind === "knowledge" ? <Examined record={record} view={view} /> : null;
}

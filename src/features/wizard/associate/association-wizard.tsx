import { Columns3 } from "lucide-react";
import { lazy, useCallback, useMemo, type ReactElement } from "react";
import { withChoices, type ColumnChoice } from "../../../engine/association/choices.ts";
import { linkedRecipe } from "../../../engine/association/linked-recipe.ts";
import type { AssociationPlan } from "../../../engine/association/plan.ts";
import type { RunOptions } from "../../../engine/run.ts";
import { fittedDatasetId } from "../../../project/attach.ts";
import type { ModelRecord } from "../../../project/records/model.ts";
import { findItem, useItem } from "../../../project/store.ts";
import { Button } from "../../../ui/button.tsx";
import { EmptyState, Loading, Notice } from "../../../ui/feedback.tsx";
import { useAsync } from "../../../ui/use-async.ts";
import type { AssociationInput } from "../../../workers/tasks/association.ts";
import { Pending } from "../report/pending-report.tsx";
import { StepBody, STEPS } from "../steps.tsx";
import type { ImportSession } from "../step-props.ts";
import type { WizardRequest } from "../wizard-store.ts";
import { WizardFrame, type Draft, type FlowStepProps } from "../wizard.tsx";
import { finishAssociation } from "./finish.ts";
import { LinksStep } from "./links-step.tsx";
import { AssociationReportView } from "./report-view.tsx";
import { UnmatchedColumns } from "./unmatched-columns.tsx";

const DiscretizeStep = lazy(() => import("../discretize/discretize-step.tsx"));

const ASSOCIATION_STEPS = [...STEPS.slice(0, 3), "Links", "New nodes", "Report"];

function inputOf(model: ModelRecord, { source }: ImportSession, { recipe, choices = [] }: Draft): AssociationInput {
  const fittedRecipe = findItem("dataset", fittedDatasetId(model))?.recipe;
  return { source, recipe, choices, fittedRecipe, network: model.network, settings: model.fit?.settings };
}

function NewNodes({ plan, state, draft, onChange, goTo }: FlowStepProps & { plan: AssociationPlan }): ReactElement {
  const recipe = useMemo(() => linkedRecipe(draft.recipe, plan), [draft.recipe, plan]);
  const added = new Set(plan.added.map(({ column }) => column));
  const linked = new Set(plan.links.map(({ link }) => link.column));
  const isRole = (type: string): boolean => type === "weight" || type === "split";
  const variables = state.overview!.columns.filter(
    ({ name, type }) => added.has(name) || linked.has(name) || isRole(type),
  );
  const listed = variables.filter(({ name }) => !linked.has(name));
  if (listed.length === 0) {
    return (
      <EmptyState icon={Columns3} title="No new nodes" action={<Button onPress={() => goTo(5)}>See the report</Button>}>
        Columns that you add as nodes in step 4 are discretized or aggregated here. Linked columns take their nodes’
        states.
      </EmptyState>
    );
  }
  return (
    <DiscretizeStep
      {...{ recipe, variables, listed }}
      session={state.session}
      onChange={(next) => onChange({ ...draft, recipe: { ...next, association: undefined } })}
    />
  );
}

function AssociationStep({ model, ...props }: FlowStepProps & { model: ModelRecord }): ReactElement | null {
  const { step, state, draft, onChange } = props;
  const { session, overview } = state;
  const input = useMemo(() => inputOf(model, session, draft), [model, session, draft]);
  const needsPlan = overview !== undefined && [1, 3, 4].includes(step);
  // No signal: aborting would end the worker that holds the table.
  const {
    latest: plan,
    error,
    isLoading,
  } = useAsync(
    useCallback(
      () => (needsPlan ? session.pool.run("association", "propose", input) : undefined),
      [session, input, needsPlan],
    ),
  );
  const makeReport = useCallback(
    ({ onProgress }: RunOptions) => session.pool.run("association", "report", input, { onProgress }),
    [session, input],
  );
  const choose = (changes: ColumnChoice[]): void =>
    onChange({ ...draft, choices: withChoices(draft.choices ?? [], changes) });

  if (step < 3) {
    const unmatched = step === 1 && plan && (
      <UnmatchedColumns plan={plan} columns={overview?.columns ?? []} draft={draft} onChange={onChange} />
    );
    return (
      <StepBody
        step={step}
        state={state}
        recipe={draft.recipe}
        lead={unmatched}
        onChange={(recipe) => onChange({ ...draft, recipe })}
      />
    );
  }
  if (state.error) return null;
  if (step === 5) return <Pending make={makeReport}>{(report) => <AssociationReportView report={report} />}</Pending>;
  if (error)
    return (
      <div>
        <Notice tone="danger">{error.message}</Notice>
      </div>
    );
  if (!plan || !overview) return <Loading label="Matching columns with nodes…" />;
  return step === 3 ? (
    <LinksStep network={model.network} plan={plan} isStale={isLoading} choose={choose} />
  ) : (
    <NewNodes {...props} plan={plan} />
  );
}

export default function AssociationWizard({ request }: { request: WizardRequest }): ReactElement | null {
  const model = useItem("model", request.modelId);
  if (!model) return null;
  return (
    <WizardFrame
      request={request}
      title={`Associate ${request.source.name} with ${model.name}`}
      steps={ASSOCIATION_STEPS}
      onFinish={(session, draft, options) =>
        finishAssociation(request, session, model, inputOf(model, session, draft), options)
      }
    >
      {(props) => <AssociationStep model={model} {...props} />}
    </WizardFrame>
  );
}

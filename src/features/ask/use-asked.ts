import { create } from "zustand";
import { messageOf } from "../../engine/errors.ts";
import type { RunOptions } from "../../engine/run.ts";
import { isCancellation, runJob } from "../../project/jobs.ts";
import type { Finding, Reply } from "../../workers/tasks/causal.ts";
import type { Subject } from "./subject.ts";

interface Asking {
  /** What the reply depends on. */
  inputs: readonly unknown[];
  /** Absent while the job runs. */
  reply?: Reply;
}

/** The latest job on each topic. It outlives the panel, so that a slow answer is still there on coming back. */
const useAskings = create<Partial<Record<Finding["topic"], Asking>>>(() => ({}));

let dueTopic: Finding["topic"] | undefined;

/** Has the question on `topic` put again as soon as the form shows the change that is being made. */
export function askAfterChange(topic: Finding["topic"]): void {
  dueTopic = topic;
}

export interface Asked {
  /** True once after `askAfterChange`. */
  takeDue: () => boolean;
  /** Only ever the reply to the form as it now stands. */
  reply?: Reply;
  isWaiting: boolean;
  ask: (title: string, work: (options: RunOptions) => Promise<Reply>) => void;
}

export function useAsked(topic: Finding["topic"], subject: Subject, query: unknown): Asked {
  const inputs = [subject.item.id, subject.graph, subject.network, subject.data, subject.tally, JSON.stringify(query)];
  const latest = useAskings((askings) => askings[topic]);
  const current = latest?.inputs.every((input, index) => input === inputs[index]) ? latest : undefined;
  return {
    reply: current?.reply,
    isWaiting: current !== undefined && !current.reply,
    takeDue() {
      const isDue = dueTopic === topic;
      if (isDue) dueTopic = undefined;
      return isDue;
    },
    ask(title, work) {
      const asking = { inputs };
      const end = (reply: Reply | undefined): void =>
        useAskings.setState((askings) =>
          askings[topic] === asking ? { [topic]: reply && { inputs, reply } } : askings,
        );
      useAskings.setState({ [topic]: asking });
      runJob({ title }, work).then(end, (error: unknown) =>
        end(isCancellation(error) ? undefined : { topic: "explanation", summary: messageOf(error) }),
      );
    },
  };
}

import { ChevronDown, ChevronUp } from "lucide-react";
import { lazy, useEffect, useState, type ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import { cancelJob, clearEndedJobs, isActive, useJobs, type Job } from "../../project/jobs.ts";
import { Boundary } from "../../ui/boundary.tsx";
import { Button } from "../../ui/button.tsx";
import { Badge, ProgressBar, type Tone } from "../../ui/feedback.tsx";
import { formatDuration } from "../../ui/format.ts";
import { Spacer } from "../../ui/layout.tsx";
import styles from "./jobs.module.css";

const loadDetails = (): Promise<typeof import("./job-details.tsx")> => import("./job-details.tsx");
const JobDetails = lazy(loadDetails);

const STATUSES: Record<Job["status"], { label: string; tone?: Tone }> = {
  queued: { label: "Queued" },
  running: { label: "Running", tone: "info" },
  done: { label: "Done", tone: "success" },
  failed: { label: "Failed", tone: "danger" },
  cancelled: { label: "Cancelled" },
};

/** A job that ends sooner does not open the details. */
const OPEN_AFTER_MS = 500;
const PRELOAD_AFTER_MS = 1500;

function timingOf({ startedAt, endedAt, fraction }: Job, now: number): string {
  if (startedAt === undefined) return "";
  const elapsed = Math.max(0, (endedAt ?? now) - startedAt) / 1000;
  if (endedAt !== undefined) return formatDuration(elapsed);
  if (elapsed < 1) return "";
  const canTell = fraction !== undefined && fraction > 0.02 && fraction < 1;
  return canTell
    ? `about ${formatDuration(Math.max(1, (elapsed * (1 - fraction)) / fraction))} left`
    : `${formatDuration(elapsed)} so far`;
}

function JobLine({ job, now, onShow }: { job: Job; now: number; onShow: () => void }): ReactElement {
  const { label, tone } = STATUSES[job.status];
  return (
    <div className={styles.line}>
      <Badge tone={tone}>{label}</Badge>
      <button type="button" className="truncate" onClick={onShow}>
        {job.title}
      </button>
      {job.status === "running" && (
        <div className={styles.progress}>
          <ProgressBar label={job.stage ?? "Starting"} fraction={job.fraction} />
        </div>
      )}
      <span className="truncate muted small numeric">
        {[job.status === "running" && job.stage, timingOf(job, now)].filter(Boolean).join(" · ")}
      </span>
      {isActive(job) && (
        <Button variant="quiet" aria-label={`Cancel ${job.title}`} onPress={() => cancelJob(job.id)}>
          Cancel
        </Button>
      )}
    </div>
  );
}

/** The queue along the bottom of the window. It opens by itself while a long job draws a curve. */
export function JobsBar(): ReactElement {
  const jobs = useJobs();
  const [choice, setChoice] = useState<boolean>();
  const [shownId, setShownId] = useState<string>();
  const [now, setNow] = useState(0);
  const activeCount = jobs.filter(isActive).length;
  useEffect(() => {
    const timer = activeCount > 0 ? setInterval(() => setNow(Date.now()), 250) : undefined;
    return () => clearInterval(timer);
  }, [activeCount]);
  useEffect(() => {
    // The chart library is slow to start, and slower still beside a job.
    const timer = setTimeout(() => void loadDetails().catch(console.warn), PRELOAD_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);

  const latest = jobs.findLast((job) => job.status === "running") ?? jobs.at(-1);
  const shown = jobs.find((job) => job.id === shownId) ?? latest;
  const isLong = jobs.some(
    (job) => job.status === "running" && job.points.length > 0 && now - job.startedAt! > OPEN_AFTER_MS,
  );
  const isOpen = shown !== undefined && (choice ?? isLong);
  return (
    <section className={styles.bar} aria-label="Jobs">
      <div className={styles.summary}>
        <Button
          variant="quiet"
          icon={isOpen ? ChevronDown : ChevronUp}
          isDisabled={!shown}
          aria-expanded={isOpen}
          onPress={() => setChoice(!isOpen)}
        >
          Jobs
        </Button>
        {!isOpen && latest && <JobLine job={latest} now={now} onShow={() => setChoice(true)} />}
        {!latest && <span className="muted small">Nothing is running</span>}
        <Spacer />
        {activeCount > 1 && <span className="muted small">{countOf(activeCount, "job")} in the queue</span>}
        {isOpen && (
          <Button variant="quiet" onPress={clearEndedJobs}>
            Clear finished
          </Button>
        )}
      </div>
      {isOpen && (
        <div className={styles.drawer}>
          <ul>
            {jobs.toReversed().map((job) => (
              <li key={job.id} aria-current={job === shown || undefined}>
                <JobLine job={job} now={now} onShow={() => setShownId(job.id)} />
              </li>
            ))}
          </ul>
          <Boundary>
            <JobDetails job={shown} />
          </Boundary>
        </div>
      )}
    </section>
  );
}

import { Table2, X } from "lucide-react";
import { useCallback, type ReactElement } from "react";
import { listProjects, readProject } from "../../project/database.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { findItem } from "../../project/store.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { formatBytes } from "../../ui/format.ts";
import { Row, Section } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { useAsync } from "../../ui/use-async.ts";
import { forgetSource, usePreferences, type RecentSource } from "./preferences.ts";
import { openWizard } from "./wizard-store.ts";

type Opener = (record: DatasetRecord) => void;

const importAgain: Opener = ({ source, recipe }) => openWizard({ source, recipe });

async function reopen(recent: RecentSource, open: Opener): Promise<void> {
  const record =
    findItem("dataset", recent.datasetId) ?? (await readProject(recent.projectId))?.items[recent.datasetId];
  if (record?.kind === "dataset") return open(record);
  forgetSource(recent);
  throw new Error(`${recent.name} was deleted from its project, and no copy is kept. Open the file itself.`);
}

interface RecentSourcesProps {
  whenEmpty?: ReactElement | null;
  /** Data sets that are offered elsewhere. */
  except?: readonly DatasetRecord[];
  onOpen?: Opener;
}

export function RecentSources({
  whenEmpty = null,
  except,
  onOpen = importAgain,
}: RecentSourcesProps): ReactElement | null {
  const all = usePreferences((preferences) => preferences.recentSources);
  const { latest } = useAsync(
    useCallback(async () => {
      const stored = new Set(all.length > 0 ? (await listProjects()).map(({ id }) => id) : []);
      return all.filter(({ projectId }) => stored.has(projectId));
    }, [all]),
  );
  const sources = latest?.filter(({ datasetId }) => !except?.some(({ id }) => id === datasetId));
  if (!sources) return null;
  if (sources.length === 0) return whenEmpty;
  return (
    <Section title="Recent sources">
      <Row wrap>
        {sources.map((source) => (
          <Row key={source.datasetId} gap={1}>
            <Button icon={Table2} onPress={() => attempt(() => reopen(source, onOpen))}>
              <span className="truncate">{source.name}</span>
              <span className="small muted">{formatBytes(source.bytes)}</span>
            </Button>
            <IconButton icon={X} label={`Forget ${source.name}`} onPress={() => forgetSource(source)} />
          </Row>
        ))}
      </Row>
    </Section>
  );
}

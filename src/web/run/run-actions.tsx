import { useMutation } from '@tanstack/react-query';
import { CircleStop, FileText, GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { ForPlanners } from '../api/caller.js';
import { download } from '../api/files.js';
import { Button, LinkButton } from '../ui/button.js';
import { DownloadMenu, ErrorPopup } from '../ui/menu.js';
import type { Run } from './use-run.js';

const FORMATS = { xlsx: 'Workbook (.xlsx)', zip: 'CSV files (.zip)', json: 'JSON', geojson: 'GeoJSON' };

export function RunActions({
  run,
  cancel,
}: {
  run: Run;
  cancel?: { isPending: boolean; mutate(): void };
}): ReactNode {
  const report = useMutation({ mutationFn: () => download(`runs/${run.id}/plan.html`) });
  if (cancel) {
    return (
      <ForPlanners>
        <Button icon={CircleStop} isBusy={cancel.isPending} onClick={() => cancel.mutate()}>
          Cancel run
        </Button>
      </ForPlanners>
    );
  }
  if (!run.plan) return <LinkButton href={`/scenarios/${run.scenario.id}`}>Open the scenario</LinkButton>;
  return (
    <>
      <LinkButton icon={GitCompareArrows} href={`/compare?after=${run.id}`}>
        Compare
      </LinkButton>
      <DownloadMenu
        files={Object.entries(FORMATS).map(([format, label]) => [label, `runs/${run.id}/plan.${format}`])}
      />
      <div className="menu">
        <Button kind="primary" icon={FileText} isBusy={report.isPending} onClick={() => report.mutate()}>
          Report
        </Button>
        <ErrorPopup action={report} />
      </div>
    </>
  );
}

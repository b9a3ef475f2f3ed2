import { GitCompareArrows, CircleStop } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, LinkButton } from '../ui/button.js';
import { DownloadMenu } from '../ui/menu.js';
import type { Run } from './use-run.js';

const FORMATS = { xlsx: 'Workbook (.xlsx)', zip: 'CSV files (.zip)', json: 'JSON', geojson: 'GeoJSON' };

export function RunActions({
  run,
  cancel,
}: {
  run: Run;
  cancel?: { isPending: boolean; mutate(): void };
}): ReactNode {
  if (cancel) {
    return (
      <Button icon={CircleStop} isBusy={cancel.isPending} onClick={() => cancel.mutate()}>
        Cancel run
      </Button>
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
    </>
  );
}

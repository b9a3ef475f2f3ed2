import { useQuery } from '@tanstack/react-query';
import { FileText } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { useLocation } from 'wouter';
import { ApiError } from '../api/client.js';
import { upload, type UploadAnswer } from '../api/files.js';
import { IMMUTABLE, useAction } from '../api/hooks.js';
import type { RevisionRef } from '../api/network.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { useSettled } from '../ui/hooks.js';
import { Segments, TextField } from '../ui/inputs.js';
import { ErrorNotice, Loading } from '../ui/states.js';
import { ImportReport } from './import-report.js';
import { type Parameters, ReadingOptions } from './reading-options.js';

const MODES = [
  ['upsert', 'Add and update rows'],
  ['replace', 'Replace these tables'],
  ['history', 'Estimate demand from sales'],
] as const;

type Mode = (typeof MODES)[number][0];

interface Props {
  files: File[];
  into?: RevisionRef;
  onChooseAgain(): void;
  onClose(): void;
}

export function ImportDialog({ files, into, onChooseAgain, onClose }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [name, setName] = useState<string>();
  const [mode, setMode] = useState<Mode>('upsert');
  const [typed, setTyped] = useState<Parameters>({});
  const options = useSettled(typed, 400);

  const send = (more: Parameters): Promise<UploadAnswer> => {
    const path = ['scenarios', into?.id, mode === 'history' && 'history'].filter(Boolean).join('/');
    const { map = '', ...given }: Parameters = {
      ...options,
      ...more,
      replace: mode === 'replace' ? 'true' : '',
    };
    const entries = [...Object.entries(given), ...map.split(';').map((column) => ['map', column.trim()])];
    return upload(
      path,
      files,
      entries.filter(([, value]) => value),
    );
  };
  // With the revision expected, what is stored is exactly what the dry run showed.
  const expected: Parameters = into ? { expectedRevision: String(into.revision) } : {};
  const dryRun = useQuery({
    queryKey: ['dry run', useId(), into?.revision, mode, options],
    queryFn: () => send({ dryRun: 'true' }),
    ...IMMUTABLE,
    enabled: typed === options,
    gcTime: 0,
  });
  const store = useAction(async () => {
    const { scenario, errors } = await send({ ...expected, name: name?.trim() ?? '' });
    if (!scenario) throw new ApiError(errors[0].message, { problems: errors });
    onClose();
    if (!into) navigate(`/scenarios/${scenario.id}`);
  });

  const accepted = typed === options ? dryRun.data?.scenario : undefined;
  return (
    <Dialog
      isWide
      title={into ? 'Import into this scenario' : 'Import a scenario'}
      submit={{ label: 'Import', isDisabled: !accepted, perform: store.mutate }}
      state={store}
      onClose={onClose}
    >
      <div className="row">
        {files.map((file, index) => (
          <span key={index} className="chip">
            <FileText /> {file.name}
          </span>
        ))}
        <Button kind="quiet" onClick={onChooseAgain}>
          Choose other files
        </Button>
      </div>
      {into && (
        <Segments
          label="How to import"
          options={MODES}
          value={mode}
          onChange={(chosen) => {
            setMode(chosen);
            setTyped({});
          }}
        />
      )}
      {!into && accepted && <TextField label="Name" value={name ?? accepted.name} onChange={setName} />}
      {dryRun.isPending && <Loading>Checking the files…</Loading>}
      <ErrorNotice error={dryRun.error} />
      {dryRun.data && <ImportReport answer={dryRun.data} />}
      <ReadingOptions
        isWanted={dryRun.data?.scenario === null}
        isHistory={mode === 'history'}
        parameters={typed}
        onChange={setTyped}
      />
    </Dialog>
  );
}

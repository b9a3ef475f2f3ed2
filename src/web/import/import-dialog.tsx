import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { FileText, Plus, X } from 'lucide-react';
import { type ReactNode, useId, useMemo, useState } from 'react';
import { useLocation } from 'wouter';
import { titleOf } from '../../files/sheet.js';
import { countOf } from '../../scenario/messages/wording.js';
import { ApiError } from '../api/client.js';
import { upload, type UploadAnswer } from '../api/files.js';
import { IMMUTABLE, useAction } from '../api/hooks.js';
import type { RevisionRef } from '../api/network.js';
import { Diff } from '../changes/diff.js';
import { noteSaved } from '../scenario/saved-steps.js';
import { Button } from '../ui/button.js';
import { Dialog } from '../ui/dialog.js';
import { useSettled } from '../ui/hooks.js';
import { Segments, TextField } from '../ui/inputs.js';
import { ManualLink } from '../ui/manual-link.js';
import { ErrorNotice, Loading } from '../ui/states.js';
import { NO_CORRECTIONS, parametersOf } from './corrections.js';
import { Obstacles, Remarks } from './import-report.js';
import { PlacesMap } from './places-map.js';
import { ReadingOptions } from './reading-options.js';
import { SheetCard } from './sheet-card.js';

const MODES = [
  ['', 'Add and update rows'],
  ['true', 'Replace these tables'],
] as const;
const PLACE_TABLES = ['dcs', 'retailers', 'plants'];

export interface Chosen {
  files: File[];
  /** Counts up whenever the files change. */
  version: number;
}

interface Props {
  chosen: Chosen;
  into?: RevisionRef;
  onAdd(): void;
  onRemove(file: File): void;
  onClose(): void;
}

function Files({ chosen, onAdd, onRemove }: Props): ReactNode {
  return (
    <div className="row">
      {chosen.files.map((file, index) => (
        <span key={index} className="chip">
          <FileText /> {file.name}
          <button type="button" aria-label={`Remove ${file.name}`} onClick={() => onRemove(file)}>
            <X />
          </button>
        </span>
      ))}
      <Button kind="quiet" icon={Plus} onClick={onAdd}>
        Add files
      </Button>
      <span className="grow number note">
        <ManualLink page="files" section="what-is-read">
          What is read
        </ManualLink>
      </span>
    </div>
  );
}

/** One of several exports, such as a list of products, is no name for the whole. */
function nameFor(answer: UploadAnswer | undefined, files: File[]): string {
  const name = answer?.scenario?.name ?? '';
  const isOfOneList =
    files.length > 1 && answer?.preview?.sheets.some(({ file }) => titleOf({ file }) === name);
  return isOfOneList ? 'My network' : name;
}

function nextStep(answer: UploadAnswer | undefined): string | undefined {
  const missing = answer?.warnings.filter(({ code }) => code === 'MISSING_FIGURE').length;
  return missing ? `Next, a short form asks for ${countOf(missing, 'missing figure')}.` : undefined;
}

export default function ImportDialog(props: Props): ReactNode {
  const { chosen, into, onClose } = props;
  const [, navigate] = useLocation();
  const [typedName, setName] = useState<string>();
  const [corrections, setCorrections] = useState(NO_CORRECTIONS);
  const settled = useSettled(corrections, 300);

  const send = (more: Record<string, string>): Promise<UploadAnswer> =>
    upload(into ? `scenarios/${into.id}` : 'scenarios', chosen.files, [
      ...parametersOf(settled, chosen.files),
      ...Object.entries(more).filter(([, value]) => value),
    ]);
  const dryRun = useQuery({
    queryKey: ['dry run', useId(), chosen.version, into?.revision, settled],
    queryFn: () => send({ dryRun: 'true', preview: 'true' }),
    ...IMMUTABLE,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const answer = dryRun.data;
  const name = into ? '' : (typedName ?? nameFor(answer, chosen.files));
  const isChecking = corrections !== settled || dryRun.isFetching;

  const store = useAction(async () => {
    // With the revision expected, what is stored is exactly what the dry run showed.
    const { scenario, errors } = await send({
      name: name.trim(),
      expectedRevision: into ? String(into.revision) : '',
    });
    if (!scenario) throw new ApiError(errors[0].message, { problems: errors });
    onClose();
    if (into) noteSaved(into.id, scenario.revision!, 'The files are imported.');
    else navigate(`/scenarios/${scenario.id}${nextStep(answer) ? '?ask=figures' : ''}`);
  });

  const { places, sheets = [] } = answer?.preview ?? {};
  const movesPlaces = answer?.changes.some(({ table }) => PLACE_TABLES.includes(table));
  // The map is not drawn again for each letter of the name.
  const map = useMemo(() => places && movesPlaces && <PlacesMap places={places} />, [places, movesPlaces]);
  return (
    <Dialog
      isWide
      title={into ? 'Import into this scenario' : 'Import a scenario'}
      submit={{ label: 'Import', isDisabled: isChecking || !answer?.scenario, perform: store.mutate }}
      status={isChecking ? 'Checking the files…' : nextStep(answer)}
      state={store}
      onClose={onClose}
    >
      <Files {...props} />
      {into && (
        <Segments<string>
          label="How to import"
          options={MODES}
          value={corrections.options.replace ?? ''}
          onChange={(replace) =>
            setCorrections({ ...corrections, options: { ...corrections.options, replace } })
          }
        />
      )}
      {!into && answer?.scenario && <TextField label="Name" value={name} onChange={setName} />}
      {dryRun.isPending && <Loading>Reading the files…</Loading>}
      <ErrorNotice error={dryRun.error} />
      {answer && <Obstacles answer={answer} corrections={settled} />}
      {into && answer?.scenario && (
        <div className="card">
          <Diff
            tables={answer.changes}
            fields={answer.fields}
            rows={answer.rows.map((row) => ({ ...row, ...row.key }))}
          />
        </div>
      )}
      <div className="overview">
        {map}
        {answer && <Remarks answer={answer} />}
      </div>
      <div className="sheets">
        {sheets.map((sheet, index) => (
          <SheetCard
            key={index}
            sheet={sheet}
            index={index}
            corrections={corrections}
            onChange={setCorrections}
          />
        ))}
      </div>
      <ReadingOptions
        parameters={corrections.options}
        onChange={(options) => setCorrections({ ...corrections, options })}
      />
    </Dialog>
  );
}

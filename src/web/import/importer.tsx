import { FileUp } from 'lucide-react';
import { lazy, type ReactNode, Suspense, useEffect, useId, useState } from 'react';
import { useMayPlan } from '../api/caller.js';
import type { RevisionRef } from '../api/network.js';
import type { Chosen } from './import-dialog.js';

const ImportDialog = lazy(() => import('./import-dialog.js'));

/** Files may come one at a time. One that comes again, once corrected, takes its own place. */
function withFiles(chosen: Chosen | undefined, files: File[]): Chosen {
  const old = chosen?.files ?? [];
  const kept = old.map((file) => files.find(({ name }) => name === file.name) ?? file);
  return { files: [...new Set([...kept, ...files])], version: (chosen?.version ?? 0) + 1 };
}

interface Props {
  /** The scenario to lay the files over. Without one, they become a new scenario. */
  into?: RevisionRef;
  children(chooseFiles: () => void, takeFiles: (files: File[]) => void): ReactNode;
}

/** Takes files that are dropped anywhere on the page, or chosen, and shows what importing them would do. */
export function Importer({ into, children }: Props): ReactNode {
  const inputId = useId();
  const [chosen, setChosen] = useState<Chosen>();
  const [isDragging, setDragging] = useState(false);

  const mayPlan = useMayPlan();

  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          if (mayPlan) handle(event);
        },
        { signal: listening.signal },
      );
    on('dragover', () => setDragging(true));
    on('dragleave', ({ relatedTarget }) => relatedTarget ?? setDragging(false));
    on('drop', ({ dataTransfer }) => {
      setDragging(false);
      const files = [...dataTransfer!.files];
      setChosen((old) => withFiles(old, files));
    });
    return () => listening.abort();
  }, [mayPlan]);

  const chooseFiles = (): void => document.getElementById(inputId)?.click();
  return (
    <>
      {children(chooseFiles, (files) => setChosen(withFiles(chosen, files)))}
      <input
        id={inputId}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          if (target.files?.length) setChosen(withFiles(chosen, [...target.files]));
          // Otherwise the same file, once corrected, could not be chosen again.
          target.value = '';
        }}
      />
      {isDragging && (
        <div className="drop-veil">
          <FileUp /> {into ? 'Drop files to lay them over this scenario' : 'Drop files to import a scenario'}
        </div>
      )}
      {chosen && (
        <Suspense>
          <ImportDialog
            chosen={chosen}
            into={into}
            onAdd={chooseFiles}
            onRemove={(file) => {
              const files = chosen.files.filter((other) => other !== file);
              setChosen(files.length > 0 ? { files, version: chosen.version + 1 } : undefined);
            }}
            onClose={() => setChosen(undefined)}
          />
        </Suspense>
      )}
    </>
  );
}

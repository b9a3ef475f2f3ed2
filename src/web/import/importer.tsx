import { FileUp } from 'lucide-react';
import { type ReactNode, useEffect, useId, useState } from 'react';
import type { RevisionRef } from '../api/network.js';
import { ImportDialog } from './import-dialog.js';

interface Props {
  /** The scenario to lay the files over. Without one, they become a new scenario. */
  into?: RevisionRef;
  children(chooseFiles: () => void): ReactNode;
}

/** Takes files that are dropped anywhere on the page, or chosen, and shows what importing them would do. */
export function Importer({ into, children }: Props): ReactNode {
  const inputId = useId();
  const [chosen, setChosen] = useState<{ files: File[]; at: number }>();
  const [isDragging, setDragging] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event);
        },
        { signal: listening.signal },
      );
    on('dragover', () => setDragging(true));
    on('dragleave', ({ relatedTarget }) => relatedTarget ?? setDragging(false));
    on('drop', ({ dataTransfer, timeStamp }) => {
      setDragging(false);
      setChosen({ files: [...dataTransfer!.files], at: timeStamp });
    });
    return () => listening.abort();
  }, []);

  const chooseFiles = (): void => document.getElementById(inputId)?.click();
  return (
    <>
      {children(chooseFiles)}
      <input
        id={inputId}
        type="file"
        multiple
        hidden
        onChange={({ target, timeStamp }) => {
          if (target.files?.length) setChosen({ files: [...target.files], at: timeStamp });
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
        <ImportDialog
          key={chosen.at}
          files={chosen.files}
          into={into}
          onChooseAgain={chooseFiles}
          onClose={() => setChosen(undefined)}
        />
      )}
    </>
  );
}

/** A scenario's unsaved edits. They outlast a reload, a refused save and another planner's change. */
import type { UseMutationResult } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { ApiError, problemsOf } from '../api/client.js';
import { queryClient, useAction } from '../api/hooks.js';
import type { RevisionRef } from '../api/network.js';
import { updateScenario } from '../scenario/operations.js';
import { idOf, patchOf, placeOf, type RowEdit, type RowRef, withEdit } from './edits.js';

interface Stored {
  /** The revision that was on screen when the first edit was made. */
  baseRevision: number;
  edits: RowEdit[];
}

export interface Draft extends Stored {
  find(row: RowRef): RowEdit | undefined;
  put(edit: RowEdit): void;
  /** Sets a field's text. Typing what is stored takes the edit back. */
  type(row: RowRef, field: string, text: string, stored: string): void;
  discard(): void;
  /** Takes the revision on screen, and is refused if there is a later one. */
  save: UseMutationResult<void, Error, number>;
}

export function useDraft({ id, revision }: RevisionRef): Draft {
  const item = `larder.draft.${id}`;
  const [draft, setDraft] = useState<Stored>(
    () => JSON.parse(sessionStorage.getItem(item) ?? 'null') ?? { baseRevision: revision, edits: [] },
  );
  const { edits } = draft;
  useEffect(() => {
    if (draft.edits.length === 0) return sessionStorage.removeItem(item);
    sessionStorage.setItem(item, JSON.stringify(draft));
  }, [item, draft]);

  const find: Draft['find'] = (row) => edits.find((edit) => idOf(edit) === idOf(row));
  const put: Draft['put'] = (edit) =>
    setDraft((old) => ({
      baseRevision: old.edits.length > 0 ? old.baseRevision : revision,
      edits: withEdit(old.edits, edit),
    }));

  /** Puts each problem beside its cell, and throws those that have none. */
  function explain(error: Error): void {
    const problems = problemsOf(error);
    if (problems.length === 0) throw error;
    // A conflict explains itself, once the later revision has been read.
    if (problems[0].code === 'CONFLICT') return;
    const refusals = new Map<RowEdit, Record<string, string>>();
    const unplaced = problems.filter((problem) => {
      const place = placeOf(problem, edits);
      if (place) refusals.set(place.edit, { ...refusals.get(place.edit), [place.field]: problem.message });
      return !place;
    });
    setDraft((old) => ({
      ...old,
      edits: old.edits.map((edit) => ({ ...edit, refusals: refusals.get(edit) })),
    }));
    if (unplaced.length > 0) throw new ApiError(error.message, { problems: unplaced });
  }

  const save = useAction(async (expectedRevision: number) => {
    const saved = await updateScenario({ id, expectedRevision, ...patchOf(edits) }).catch(explain);
    if (!saved) return;
    // The edits stay on screen until the saved rows can take their place. Any made meanwhile stay for good.
    await queryClient.invalidateQueries();
    setDraft((old) => ({
      baseRevision: saved.revision,
      edits: old.edits.filter((edit) => !edits.includes(edit)),
    }));
  });

  return {
    ...draft,
    find,
    put,
    save,
    type(row, field, text, stored) {
      const { kind = 'change', texts = {} } = find(row) ?? {};
      const { [field]: _, ...others } = texts;
      put({
        ...row,
        kind,
        texts: kind === 'change' && text === stored ? others : { ...texts, [field]: text },
      });
    },
    discard() {
      setDraft({ baseRevision: revision, edits: [] });
      save.reset();
    },
  };
}

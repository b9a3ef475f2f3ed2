/** A scenario's unsaved edits. They outlast a reload, a refused save and another planner's change. */
import type { UseMutationResult } from '@tanstack/react-query';
import { useEffect, useMemo, useState } from 'react';
import { countOf } from '../../scenario/messages/wording.js';
import { ApiError, problemsOf } from '../api/client.js';
import { queryClient, useAction } from '../api/hooks.js';
import type { RevisionRef } from '../api/network.js';
import { updateScenario } from '../scenario/operations.js';
import { inPlainWords } from './fields.js';
import { idOf, patchOf, placeOf, type RowEdit, type RowRef, typedInto, withEdits } from './edits.js';

interface Stored {
  /** The revision that was on screen when the first edit was made. */
  baseRevision: number;
  edits: RowEdit[];
}

interface State extends Stored {
  /** The edits before each step, the latest last. A reload forgets them. */
  past: RowEdit[][];
  /** The cell that the latest step typed into. Further letters there belong to that step. */
  cell?: string;
}

export interface Draft extends Stored {
  find(row: RowRef): RowEdit | undefined;
  /** As one step. */
  put(edits: RowEdit[]): void;
  /** Takes back the latest step, where there is one. */
  undo?(): void;
  /** Sets a field's text. Typing what is stored takes the edit back. */
  type(row: RowRef, field: string, text: string, stored: string): void;
  discard(): void;
  /** Gives up the steps that could be undone. */
  forget(): void;
  /** Takes the revision on screen, and is refused if there is a later one. */
  save: UseMutationResult<void, Error, number>;
}

export function useDraft({ id, revision }: RevisionRef): Draft {
  const item = `larder.draft.${id}`;
  const [draft, setDraft] = useState<State>(() => ({
    baseRevision: revision,
    edits: [],
    ...JSON.parse(sessionStorage.getItem(item) ?? '{}'),
    past: [],
  }));
  const { edits, baseRevision, past } = draft;
  useEffect(() => {
    sessionStorage.removeItem(item);
    try {
      if (edits.length > 0) sessionStorage.setItem(item, JSON.stringify({ baseRevision, edits }));
    } catch {
      // A draft that is too large for the browser's storage can still be saved. It only does not outlast a reload.
    }
  }, [item, baseRevision, edits]);

  const byRow = useMemo(() => new Map(edits.map((edit) => [idOf(edit), edit])), [edits]);
  const find: Draft['find'] = (row) => byRow.get(idOf(row));
  const put = (later: RowEdit[], cell?: string): void =>
    setDraft((old) => {
      const next = withEdits(old.edits, later);
      const steps = cell !== undefined && cell === old.cell ? old.past : [...old.past, old.edits];
      const isIdle = JSON.stringify(next) === JSON.stringify(steps.at(-1));
      return {
        baseRevision: old.edits.length > 0 ? old.baseRevision : revision,
        edits: next,
        past: next.length === 0 ? [] : isIdle ? steps.slice(0, -1) : steps,
        cell: isIdle || next.length === 0 ? undefined : cell,
      };
    });
  const undo = (): void =>
    setDraft((old) => ({
      baseRevision: old.baseRevision,
      edits: old.past.at(-1) ?? old.edits,
      past: old.past.slice(0, -1),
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
      if (place)
        refusals.set(place.edit, {
          ...refusals.get(place.edit),
          [place.field]: inPlainWords(problem.message),
        });
      return !place;
    });
    setDraft((old) => ({
      ...old,
      edits: old.edits.map((edit) => ({ ...edit, refusals: refusals.get(edit) })),
    }));
    if (unplaced.length > 0) throw new ApiError(error.message, { problems: unplaced });
  }

  const save = useAction(async (expectedRevision: number) => {
    const what = `The edits in ${countOf(edits.length, 'row')} are saved.`;
    const saved = await updateScenario({ id, expectedRevision, ...patchOf(edits) }, what).catch(explain);
    if (!saved) return;
    // The edits stay on screen until the saved rows can take their place. Any made meanwhile stay for good.
    await queryClient.invalidateQueries();
    const sent = new Set(edits);
    setDraft((old) => ({
      baseRevision: saved.revision,
      edits: old.edits.filter((edit) => !sent.has(edit)),
      past: [],
    }));
  });

  return {
    baseRevision,
    edits,
    find,
    put,
    undo: past.length > 0 && !save.isPending ? undo : undefined,
    save,
    type(row, field, text, stored) {
      const edit = find(row) ?? { ...row, kind: 'change', texts: {} };
      put([typedInto(edit, field, text, stored)], `${idOf(row)}/${field}`);
    },
    forget: () => setDraft({ baseRevision, edits, past: [] }),
    discard() {
      setDraft({ baseRevision, edits: [], past: [...past, edits] });
      save.reset();
    },
  };
}

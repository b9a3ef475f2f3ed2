import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { type Filter, FILTER_FIELDS, FILTERS } from '../../scenario/changes/types.js';
import { describeRow } from '../../scenario/tables/rows.js';
import { fieldsOf, TABLES } from '../../scenario/tables/description.js';
import type { ListTableName } from '../../scenario/types.js';
import { type RevisionRef, useNetwork } from '../api/network.js';
import { Dialog } from '../ui/dialog.js';
import { codeAndName, words } from '../ui/format.js';
import { SelectField, TextField } from '../ui/inputs.js';
import { idOf } from './edits.js';
import { helpOf, readValue, titleOf } from './fields.js';
import { rowsWithKeys } from './rows.js';
import type { Draft } from './use-draft.js';

interface Props {
  at: RevisionRef;
  table: ListTableName;
  draft: Draft;
  onClose(): void;
}

/** The codes, or zones, that saving the draft would add. */
function unsavedCodes({ edits }: Draft, list: Filter): string[] {
  if (list === 'zones')
    return edits.flatMap(({ table, texts }) => (table === 'products' && texts.zone) || []);
  return edits.filter(({ table, kind }) => table === list && kind === 'add').map(({ key }) => key.code);
}

/** Asks for a row's key and what else it cannot do without. The rest is filled in in the table. */
export function AddRowDialog({ at, table, draft, onClose }: Props): ReactNode {
  const network = useNetwork(at).data;
  const [texts, setTexts] = useState<Record<string, string>>({});
  const isKey = (name: string): boolean => TABLES[table].key.includes(name);
  const asked = fieldsOf(table).filter(([name, { required }]) => required || isKey(name));

  const add = useMutation({
    async mutationFn() {
      for (const [name, field] of asked) {
        const { fault } = readValue(field, texts[name] ?? '');
        if (fault) throw new Error(`${titleOf(name)} ${fault}`);
      }
      const given = Object.entries(texts).filter(([, text]) => text);
      const key = Object.fromEntries(given.filter(([name]) => isKey(name)));
      // Saving would lay the new row over one that has its key.
      const taken = [...draft.edits, ...(await rowsWithKeys(at, table, [key]))];
      if (taken.some((row) => idOf(row) === idOf({ table, key })))
        throw new Error(`There is already a row: ${describeRow(table, key)}.`);
      draft.put([
        {
          table,
          key,
          kind: 'add',
          texts: Object.fromEntries(given.filter(([name]) => !isKey(name))),
        },
      ]);
      onClose();
    },
  });

  return (
    <Dialog
      title={`Add a row to ${words(table)}`}
      submit={{ label: 'Add', perform: add.mutate }}
      state={add}
      onClose={onClose}
    >
      {asked.map(([name, field]) => {
        const common = {
          label: titleOf(name),
          value: texts[name] ?? '',
          onChange: (text: string) => setTexts({ ...texts, [name]: text }),
        };
        const list = FILTERS.find((filter) => FILTER_FIELDS[filter] === name);
        if (!list) return <TextField key={name} hint={helpOf(field)} {...common} />;
        const rows = [...unsavedCodes(draft, list).map((code) => ({ code })), ...(network?.[list] ?? [])];
        const options = [...new Map(rows.map((row) => [row.code, codeAndName(row)]))];
        return (
          <SelectField
            key={name}
            options={[['', field.required ? 'Choose…' : 'All'], ...options]}
            {...common}
          />
        );
      })}
    </Dialog>
  );
}

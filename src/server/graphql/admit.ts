import type { Context } from '../../../schema/core/context.js';
import { pastLimit } from '../../service/config.js';
import type { Role } from '../../store/keys/api-keys.js';
import { authorizeField } from '../access/rules.js';
import { costOf } from '../limits/query-cost.js';
import { fragmentsOf } from '../limits/query-shape.js';
import { Refusal } from '../http/refusal.js';
import { type SelectedField, selectedFields, type ValidOperation } from './selected-fields.js';

/** Refuses an operation that is beyond its caller's role, or would cost too much. */
export function admit(request: ValidOperation, { role, config }: Context): void {
  const { schema, document, operation } = request;
  const root = schema.getRootType(operation.operation) ?? undefined;
  authorize(role, selectedFields(operation.selectionSet, root, fragmentsOf(document)));
  if (costOf(request) > config.maxQueryCost) {
    const message = pastLimit('The query could give', 'values', 'maxQueryCost', config);
    throw new Refusal('LIMIT_EXCEEDED', `${message} Ask for smaller pages, or fewer within each other.`);
  }
}

function authorize(role: Role, fields: SelectedField[]): void {
  for (const { parent, definition, children } of fields) {
    if (definition) authorizeField(role, parent, definition.name);
    authorize(role, children);
  }
}

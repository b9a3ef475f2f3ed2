// The Prisma models of a scenario's tables, and the SQL that Prisma cannot express, from their description.
import { fieldsOf, TABLE_NAMES, TABLES } from '../dist/src/scenario/tables/description.js';

const HEADER = `// Written by \`npm run migration\` from src/scenario/tables/description.ts. Do not edit.
//
// A row holds from \`fromRevision\` up to but not including \`toRevision\`, which is the largest integer while the
// row is current. So an edit writes only the rows that it changes, and every revision stays readable.
// \`position\` keeps the order of the rows, with RowOrder. A null takes its default or inherits.
`;

const TYPES = { text: 'String', code: 'String', number: 'Float', integer: 'Int', boolean: 'Boolean' };

function model(table) {
  const fields = fieldsOf(table).map(([name, field]) => [
    name,
    field.enumName ?? TYPES[field.type],
    field.required,
  ]);
  const width = Math.max(...fields.map(([name]) => name.length));
  return `model ${TABLES[table].rowName} {
  scenarioId   String
  fromRevision Int
  toRevision   Int    @default(2147483647)
  position     Int

${fields.map(([name, type, required]) => `  ${name.padEnd(width)} ${type}${required ? '' : '?'}`).join('\n')}

  scenario Scenario @relation(fields: [scenarioId], references: [id], onDelete: Cascade)

  @@id([scenarioId, position, fromRevision])
  @@unique([${['scenarioId', ...TABLES[table].key, 'toRevision'].join(', ')}])
  @@map("${table}")
}
`;
}

/** The text of prisma/tables.prisma. */
export function tableModels() {
  const enums = TABLE_NAMES.flatMap(fieldsOf).flatMap(([, { enumName, values }]) =>
    enumName ? `enum ${enumName} {\n${values.map((value) => `  ${value}\n`).join('')}}\n` : [],
  );
  return [HEADER, ...TABLE_NAMES.map(model), ...enums].join('\n');
}

function rangeOf(column, { type, range: { min, max, excludesMin, excludesMax } }) {
  const lower = `"${column}" ${excludesMin ? '>' : '>='} ${min}`;
  if (max !== undefined) return `${lower} AND "${column}" ${excludesMax ? '<' : '<='} ${max}`;
  return type === 'integer' ? lower : `${lower} AND "${column}" < 'Infinity'`;
}

function checksOf(table) {
  return [
    ['revisions', '"fromRevision" < "toRevision"'],
    ...fieldsOf(table).flatMap(([column, field]) => (field.range ? [[column, rangeOf(column, field)]] : [])),
  ].map(([name, condition]) => `ADD CONSTRAINT "${table}_${name}_check" CHECK (${condition})`);
}

/** The list that the trigger check_revision_references goes through. */
function referenceList() {
  const references = [
    ...TABLE_NAMES.flatMap((table) =>
      fieldsOf(table).flatMap(([column, { references }]) =>
        references ? [[table, column, references, 'code']] : [],
      ),
    ),
    ['zones', 'zone', 'products', 'zone'],
    ['correlation_pairs', 'product', 'products', 'code'],
    ['correlation_pairs', 'a', 'retailers', 'code'],
    ['correlation_pairs', 'b', 'retailers', 'code'],
    ['covariance_rows', 'product', 'products', 'code'],
    ['covariance_rows', 'retailer', 'retailers', 'code'],
  ];
  return `CREATE OR REPLACE FUNCTION revision_references() RETURNS TABLE (source text, field text, target text, code text)
LANGUAGE sql AS $$ VALUES
${references.map((names) => `    ('${names.join("', '")}')`).join(',\n')}
$$;
`;
}

/** The range checks and references that the description calls for, and that the SQL so far lacks. */
export function missingConstraints(sqlSoFar) {
  const checks = TABLE_NAMES.flatMap((table) => {
    const missing = checksOf(table).filter((check) => !sqlSoFar.includes(check));
    return missing.length > 0 ? `ALTER TABLE "${table}"\n    ${missing.join(',\n    ')};\n` : [];
  });
  return [...checks, ...(sqlSoFar.includes(referenceList()) ? [] : [referenceList()])].join('\n');
}

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { missingConstraints, tableModels } from '../../../scripts/table-models.js';

test('the models and migrations have every field, range and reference of the tables', () => {
  expect(readFileSync('prisma/tables.prisma', 'utf8')).toBe(tableModels());
  const sql = readdirSync('prisma/migrations', { recursive: true })
    .filter((path) => path.endsWith('.sql'))
    .sort()
    .map((path) => readFileSync(`prisma/migrations/${path}`, 'utf8'));
  expect(missingConstraints(sql.join(''))).toBe('');
  expect(missingConstraints(sql[0])).toContain('"lanes_distance_check" CHECK ("distance" >= 0');
});

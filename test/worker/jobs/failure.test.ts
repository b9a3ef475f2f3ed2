import { expect, test } from 'vitest';
import { describeFailure } from '../../../worker/jobs/failure.js';
import { useDatabase } from '../../support/database.js';

const database = useDatabase();

test("a failure keeps its cause, unless that is in the database's words", async () => {
  expect(describeFailure(new RangeError('Array buffer allocation failed'))).toBe(
    'Array buffer allocation failed',
  );
  const error = await database.db.$queryRaw`SELECT hidden_column FROM runs`.catch((caught) => caught);
  expect(describeFailure(error)).toBe("The database refused a query. The worker's log has the details.");
});

import type { RequestHandler } from 'express';
import { GAP_RULES, PERIODS } from '../../analysis/estimation/types.js';
import { DATE_ORDERS, DECIMAL_MARKS, UNNAMED_FILE } from '../../files/options.js';
import { fileError } from '../../files/report.js';
import { UploadError } from '../../files/upload-error.js';
import type { Upload } from '../../files/upload.js';
import { InputError } from '../../scenario/messages/problems.js';
import type { Services } from '../../service/services.js';
import { sizeLimits } from '../../service/config.js';
import { type Db, inTransaction } from '../../store/db/database.js';
import { asInputError } from '../../store/db/failures.js';
import { once } from '../../store/keys/idempotency.js';
import { storeUpload, type StoredUpload } from '../../store/scenarios/upload.js';
import { lockExternalId } from '../../store/scenarios/upsert.js';
import { STATUSES } from '../http/statuses.js';
import { acceptance, refusal } from './answer.js';
import { readBody } from './body.js';
import {
  FLAG,
  LIST,
  oneOf,
  queryOf,
  readParameters,
  REVISION,
  SHRINKAGE,
  TEXT,
  type Values,
} from './parameters.js';
import { scenarioIdOf } from './reference.js';

const COMMON = {
  dryRun: FLAG,
  expectedRevision: REVISION,
  errorsAsData: FLAG,
  filename: TEXT,
  product: TEXT,
  map: LIST,
  decimal: oneOf(DECIMAL_MARKS),
  encoding: TEXT,
  separator: TEXT,
  shrinkage: SHRINKAGE,
  period: oneOf(PERIODS),
  gaps: oneOf(GAP_RULES),
  dateOrder: oneOf(DATE_ORDERS),
  since: TEXT,
  until: TEXT,
};
const TABLES = {
  ...COMMON,
  name: TEXT,
  table: TEXT,
  sheet: LIST,
  preview: FLAG,
  replace: FLAG,
  repairMatrices: FLAG,
};
const NEW_SCENARIO = { ...TABLES, externalId: TEXT };

type Given = Values<typeof NEW_SCENARIO>;

/** Serves a path with or without a scenario's `:id`. */
export function uploadHandler(
  { db, config }: Services,
  kind: Upload['kind'],
): RequestHandler<{ id?: string }> {
  return async (request, response) => {
    const reference = request.params.id;
    const { keyId } = response.locals;
    let given: Given = {};
    try {
      const { files, fields } = await readBody(request);
      const parameters = kind === 'history' ? COMMON : reference === undefined ? NEW_SCENARIO : TABLES;
      given = readParameters([...queryOf(request), ...fields], parameters);
      if (files.length === 0)
        throw fileError({}, 'There is no file. With curl, send one as -F file=@PATH or --data-binary @PATH.');

      const { errorsAsData: _, filename = UNNAMED_FILE, shrinkage, ...asked } = given;
      const upload: Upload = {
        kind,
        files: files.map((file) => (file.name === UNNAMED_FILE ? { ...file, name: filename } : file)),
        options: { ...asked, shrinkage: shrinkage === 'auto' ? undefined : shrinkage },
      };
      const keyed = {
        // A dry run stores nothing, so it leaves the key for the real one.
        key: given.dryRun ? null : (request.get('idempotency-key') ?? null),
        keyId,
        request: {
          kind,
          reference,
          options: upload.options,
          files: upload.files.map(({ name, table }) => [name, table]),
        },
        files: files.map(({ bytes }) => bytes),
      };
      const limited = {
        ...upload,
        options: {
          ...upload.options,
          maxUnpackedBytes: config.maxUnpackedMegabytes * 1e6,
          limits: sizeLimits(config),
        },
      };
      const stored = await inTransaction(db, (tx) =>
        once(tx, keyed, () => store(tx, limited, reference, given, keyId)),
      );
      response
        .status(stored.revision === 1 && !given.dryRun ? 201 : 200)
        .json(acceptance(stored, given.dryRun ?? false));
    } catch (error) {
      const { problems } = asInputError(error) ?? {};
      if (!problems) throw error;
      const { warnings = [], preview } = error instanceof UploadError ? error : {};
      response
        .status(given.errorsAsData ? 200 : STATUSES[problems[0].code])
        .json({ ...refusal(problems, warnings, given.dryRun ?? false), preview });
    }
  };
}

async function store(
  tx: Db,
  upload: Upload,
  reference: string | undefined,
  { externalId, expectedRevision }: Given,
  keyId: string | null,
): Promise<StoredUpload> {
  const id = reference
    ? await scenarioIdOf(tx, reference)
    : externalId && (await lockExternalId(tx, externalId));
  if (!id && expectedRevision !== undefined) {
    const message = `There is no scenario yet to be at revision ${expectedRevision}.`;
    throw new InputError([{ code: 'CONFLICT', message, path: ['expectedRevision'] }]);
  }
  const action = upload.kind === 'history' ? 'estimateDemand' : 'importFiles';
  return storeUpload(tx, upload, { id, externalId, expectedRevision, action, keyId });
}

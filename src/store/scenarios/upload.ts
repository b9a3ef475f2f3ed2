import { UploadError } from '../../files/upload-error.js';
import type { Upload, UploadReport } from '../../files/upload.js';
import type { Scenario } from '../../scenario/types.js';
import { fromJson, tasks } from '../../threads/call.js';
import { inThread } from '../../threads/pool.js';
import type { Db } from '../db/database.js';
import { readSnapshot } from './read.js';
import { type Authorship, createScenario, lockScenario, reviseScenario } from './write.js';

export interface UploadTarget extends Authorship {
  /** Without it, the upload makes a new scenario. */
  id?: string;
  expectedRevision?: number | null;
  /** For a new scenario. */
  externalId?: string;
}

export interface StoredUpload extends UploadReport {
  /** Null after a dry run of a new scenario. After any other dry run, the revision that it was compared with. */
  scenarioId: string | null;
  revision: number | null;
  name: string;
}

/** Reads files and stores what they make as a revision, or in a dry run only reports it. */
export async function storeUpload(
  tx: Db,
  upload: Upload,
  { id, expectedRevision, externalId, ...authorship }: UploadTarget,
): Promise<StoredUpload> {
  const latest = id === undefined ? null : await lockScenario(tx, id, expectedRevision);
  const snapshot = latest === null ? undefined : await readSnapshot(tx, id!, latest);
  const read = await inThread(tasks.readUpload(upload, snapshot ? tasks.decodeScenario(snapshot) : null));
  if ('problems' in read) throw new UploadError(read.problems, read.warnings, read.preview);
  const { name, json, report } = read;
  if (upload.options.dryRun) return { scenarioId: id ?? null, revision: latest, name, ...report };
  const scenario = fromJson<Scenario>(json);
  const made = await (id === undefined
    ? createScenario(tx, scenario, { externalId, ...authorship })
    : reviseScenario(tx, { id, snapshot, ...authorship }, () => scenario));
  return { ...made, name, ...report };
}

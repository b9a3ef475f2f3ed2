import busboy from 'busboy';
import type { Request } from 'express';
import { UNNAMED_FILE, type InputFile } from '../../files/options.js';
import { fileError } from '../../files/report.js';
import { tableNamed } from '../../files/tables/synonyms.js';
import { messageOf } from '../../system/errors.js';
import type { Entry } from './parameters.js';

export interface Body {
  files: InputFile[];
  /** The fields of a form that are not files. */
  fields: Entry[];
}

const MOST_PARTS = 500;

/** The files of a multipart form, or else the whole body as one file, whatever its content type says. */
export async function readBody(request: Request): Promise<Body> {
  const bytes: Buffer = request.body ?? Buffer.alloc(0);
  if (!request.is('multipart/form-data'))
    return { files: bytes.length > 0 ? [{ name: UNNAMED_FILE, bytes }] : [], fields: [] };
  try {
    return await readForm(request, bytes);
  } catch (error) {
    throw fileError({}, `The form cannot be read: ${messageOf(error)}.`);
  }
}

function readForm({ headers }: Request, bytes: Buffer): Promise<Body> {
  return new Promise((resolve, reject) => {
    const body: Body = { files: [], fields: [] };
    busboy({ headers, defParamCharset: 'utf8', limits: { parts: MOST_PARTS + 1 } })
      .on('field', (name = '', text) => body.fields.push([name, text]))
      .on('file', (field = '', stream, { filename }) => {
        // `-F scenario=@x.xlsx` names the whole, and not the sheet of that name.
        const table = field !== 'scenario' && tableNamed(field) ? field : undefined;
        const file: InputFile = { name: filename || UNNAMED_FILE, bytes: Buffer.alloc(0), table };
        const chunks: Buffer[] = [];
        body.files.push(file);
        stream.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
        stream.on('end', () => (file.bytes = Buffer.concat(chunks)));
      })
      .on('partsLimit', () => reject(new Error(`it has more than ${MOST_PARTS} parts`)))
      .on('error', reject)
      .on('close', () => resolve(body))
      .end(bytes);
  });
}

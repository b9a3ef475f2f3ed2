/** The file routes. A plain link could not carry the API key, so downloads are fetched too. */
import type { UploadAnswer } from '../../server/files/answer.js';
import { ApiError, send } from './client.js';

export type { UploadAnswer };

export async function upload(path: string, files: File[], parameters: string[][]): Promise<UploadAnswer> {
  const body = new FormData();
  for (const file of files) {
    // Left to fetch, this failure would look like a server that cannot be reached.
    const bytes = await file.arrayBuffer().catch(() => {
      throw new ApiError(
        `${file.name} cannot be read. If it has changed, choose it again. If it is a folder, choose the files in it.`,
      );
    });
    body.append('file', new Blob([bytes]), file.name);
  }
  const query = new URLSearchParams([...parameters, ['errorsAsData', 'true']]);
  return (await send(`files/${path}?${query}`, { method: 'POST', body })).json();
}

function fileNameOf({ headers }: Response): string {
  const disposition = headers.get('content-disposition') ?? '';
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? 'larder');
}

export async function download(path: string): Promise<void> {
  const response = await send(`files/${path}`);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: fileNameOf(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

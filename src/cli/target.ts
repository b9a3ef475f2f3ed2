import { extname } from 'node:path';
import { fileError } from '../files/report.js';
import { joinWords } from '../scenario/messages/wording.js';

/** The format that the name of a file to write asks for. */
export function formatOfTarget<Format extends string>(target: string, formats: readonly Format[]): Format {
  const format = formats.find((known) => `.${known}` === extname(target).toLowerCase());
  if (format) return format;
  const extensions = formats.map((known) => `.${known}`);
  throw fileError(
    { file: target },
    `The name must end in ${joinWords(extensions, 'or')}, to say what to write.`,
  );
}

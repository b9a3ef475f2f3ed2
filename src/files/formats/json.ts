import { fileError } from '../report.js';

export function looksLikeJson(text: string): boolean {
  return /^(?:\s*(?:\/\/.*|```\w*)[\r\n])*\s*(\{\s*["'}/\w]|\{\s*$|\[\s*[{[\]])/.test(text.slice(0, 5000));
}

export function readJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, ' ');
    const position = / (?:in JSON )?at position (\d+).*/.exec(cause);
    if (!position) throw fileError({ file }, `The file is not valid JSON: ${cause}.`);
    const lines = text.slice(0, Number(position[1])).split(/\r\n|\r|\n/);
    const at = { file, row: lines.length, column: String(lines[lines.length - 1].length + 1) };
    throw fileError(at, `The file is not valid JSON: ${cause.slice(0, position.index)}.`);
  }
}

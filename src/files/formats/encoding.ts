import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { quote } from '../../scenario/messages/problems.js';
import { fileError, type Report } from '../report.js';

const BYTE_ORDER_MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'UTF-8'],
  ['fffe0000', 'UTF-32LE'],
  ['fffe', 'UTF-16LE'],
  ['feff', 'UTF-16BE'],
  ['84319533', 'GB18030'],
];
const NAME_IT = 'name its encoding with the option "encoding", such as windows-1251 or shift_jis';
const SAMPLED_RUNS = 2000;

/** Text from bytes. A code page cannot be known for sure, so a guess at one is said aloud. */
export function decodeText(bytes: Buffer, file: string, stated: string | undefined, report: Report): string {
  if (stated !== undefined && !iconv.encodingExists(stated)) {
    throw fileError({}, `There is no encoding named ${quote(stated)}.`);
  }
  const known = markedEncoding(bytes) ?? stated ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'UTF-8' : null);
  const encoding = known ?? guessCodePage(bytes);
  const text = iconv.decode(bytes, encoding);
  const damage = text.indexOf('\ufffd');
  if (damage >= 0 && !(/^utf/i.test(encoding) && iconv.encode(text, encoding).equals(unmarked(bytes)))) {
    const row = text.slice(0, damage).split(/\r\n|\r|\n/).length;
    throw fileError({ file, row }, `The text is not valid ${encoding}. Save it as UTF-8, or ${NAME_IT}.`);
  }
  if (!known) {
    const sample = quote(/\p{L}{0,12}\P{ASCII}\p{L}{0,12}/u.exec(text)?.[0]);
    report.warn({ file }, `Not UTF-8, so read as ${encoding}. If ${sample} is garbled, ${NAME_IT}.`);
  }
  return text;
}

function byteOrderMark(bytes: Buffer): [hex: string, encoding: string] | undefined {
  const start = bytes.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([hex]) => start.startsWith(hex));
}

function markedEncoding(bytes: Buffer): string | undefined {
  return byteOrderMark(bytes)?.[1];
}

function unmarked(bytes: Buffer): Buffer {
  return bytes.subarray((byteOrderMark(bytes)?.[0].length ?? 0) / 2);
}

/** Tables are mostly ASCII, which in UTF-16 leaves every other byte 0. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (Math.max(...zeros) <= sample.length / 5 || Math.min(...zeros) > sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}

/**
 * Each run of bytes above 127 votes. Western text has them singly, inside words; Chinese has them in pairs.
 * Statistical detectors need more text than the few names that a table of figures holds.
 */
function guessCodePage(bytes: Buffer): string {
  const raw = bytes.toString('latin1');
  const votes = { western: 0, chinese: 0, utf8: 0 };
  for (const { 0: run, index } of raw.matchAll(/(?:[\x81-\x9a]\d[\x81-\xfe]\d|[\x80-\xff])+/g)) {
    const neighbours = (raw[index - 1] ?? '') + (raw[index + run.length] ?? '');
    const inWord = /[A-Za-z]/.test(neighbours);
    const western =
      run.length === 1 ||
      /^(\xa0[\x80\xa3\xa5]|[\x80\xa3\xa5]\xa0|\xa0+)$/.test(run) ||
      (/[a-z]/.test(neighbours) && /^[\x8a-\xa0\xab\xbb\xbf-\xff]{2}$/.test(run)) ||
      (inWord && /^[\x92\xc0-\xdf]{2}$/.test(run));
    if (isUtf8(Buffer.from(run, 'latin1')) && (inWord || run.length % 3 === 0)) votes.utf8++;
    else votes[western ? 'western' : 'chinese']++;
    if (votes.western + votes.chinese + votes.utf8 >= SAMPLED_RUNS) break;
  }
  // UTF-8 with a few stray bytes: any code page would garble the rest, so let decoding point at them.
  if (votes.utf8 > 0 && votes.utf8 >= votes.western + votes.chinese) return 'UTF-8';
  if (votes.chinese === 0) return 'Windows-1252';
  const mayBeChinese = votes.chinese >= votes.western || !iconv.decode(bytes, 'GB18030').includes('\ufffd');
  return mayBeChinese && 3 * votes.chinese >= votes.western ? 'GB18030' : 'Windows-1252';
}

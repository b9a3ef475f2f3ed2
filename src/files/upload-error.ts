import type { Preview } from './preview.js';
import { FileError, type FileProblem, type FileWarning } from './report.js';

/** A refused upload, with what had been made of its files. */
export class UploadError extends FileError {
  constructor(
    problems: FileProblem[],
    warnings: FileWarning[],
    readonly preview?: Preview,
  ) {
    super(problems, warnings);
  }
}

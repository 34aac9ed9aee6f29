import { closeSync, openSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { sep } from 'node:path';
import { attempt, quote } from './errors.js';

/** Letters that make the name of a temporary file unique. */
export const randomTag = (): string => Math.random().toString(36).slice(2, 10);

/**
 * Opens a new file for reading and writing, in the system's folder for temporary files. Its name is removed at once,
 * so the system frees it when the descriptor is closed or the process ends, however that happens.
 */
export function openScratchFile(): number {
  const folder = tmpdir();
  return attempt(`write a temporary file in ${quote(folder)} (TMPDIR chooses the folder)`, () => {
    const path = `${folder}${sep}tsconv-${randomTag()}`;
    const fd = openSync(path, 'wx+', 0o600);
    try {
      unlinkSync(path);
    } catch (error) {
      closeSync(fd);
      throw error;
    }
    return fd;
  });
}

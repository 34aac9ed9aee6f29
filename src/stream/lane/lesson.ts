import type { Reader } from '../../plan/reader.js';

export interface Lesson {
  note(reader: Reader, start: number, end: number): void;
}

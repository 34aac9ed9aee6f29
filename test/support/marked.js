const MARK = /«(.*?)→(.*?)»/g;

/** The reference time of every marked sample. */
export const NOW = '2024-06-01T00:00:00Z';

/** A sample in which `«stamp→time»` marks each stamp, as the input and as the output that is due. */
export function unmark(sample) {
  return { input: `${sample.replace(MARK, '$1')}\n`, output: `${sample.replace(MARK, '$2')}\n` };
}

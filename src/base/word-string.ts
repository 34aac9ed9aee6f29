/** Whether a string of items with `|` between them has one. That takes less than making a set of them. */
export function hasItem(list: string, item: string): boolean {
  return item !== '' && (list.includes(`|${item}|`) || list.startsWith(`${item}|`) || list.endsWith(`|${item}`));
}

/** Whether one of its items starts with some text. */
export const hasItemStart = (list: string, start: string): boolean =>
  list.includes(`|${start}`) || list.startsWith(start);

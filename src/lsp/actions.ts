import type { CodeAction, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver/node';
import { escapeControls, plural } from '../base/errors.js';
import type { DateOrder } from '../detect/grammar/dates.js';
import { findDurationFormat } from '../time/format-duration.js';
import { DURATION_TITLES, type Duration } from './durations.js';
import { ORDER_NAMES } from './interpreter.js';
import type { Page } from './page.js';
import { convertSeries, editsOf, openOrders, type Result, writeAt, writeDurations } from './replacements.js';
import type { FoundValue } from './scanner.js';
import { isCursor, LARGEST_SELECTION, pointedAt, selectedValue, stampsIn, TOO_LARGE } from './selection.js';
import type { Excerpt } from './span.js';
import { type Target, targetsOf } from './targets.js';

export const REWRITE = 'refactor.rewrite';
/** Editors light their bulb for a refactoring and not for this kind, which is on offer wherever the cursor is. */
export const INSERT = 'source';

/** Editors ask for actions as a selection is dragged, so past this size the edits wait until one is chosen. */
const LARGE_SELECTION = 64 << 10;

const DURATION_TARGETS = ['human', 'iso', 's', 'ms'];

/** What an action on a large selection carries, in place of its edits. */
export interface Postponed {
  readonly uri: string;
  readonly version: number;
  readonly range: Range;
  /** An index into the targets. */
  readonly target: number;
  readonly order?: DateOrder;
}

export interface ClientAbilities {
  /** It can ask for an action's edits later. */
  readonly resolves: boolean;
  /** It can show an action that is not available, with the reason. */
  readonly showsDisabled: boolean;
}

/** Makes the code actions of one request. */
export class Actions {
  private readonly targets: readonly Target[];

  constructor(private readonly page: Page) {
    this.targets = targetsOf(page.conversion);
  }

  offer(client: ClientAbilities): CodeAction[] {
    const { page } = this;
    const { start, end } = page.focus;
    const { foundValue, duration } = pointedAt(page);
    const pointed = foundValue && !page.isMereNumber(foundValue) ? foundValue : undefined;
    const conversions = duration ? this.convertDuration(duration) : pointed && this.convertOne(pointed);
    if (isCursor(page)) return [...(conversions ?? []), ...this.insertNow(pointed)];
    if (conversions) return conversions;
    const single = selectedValue(page, page.focus);
    if (single) return this.convertOne(single);
    return end - start > LARGE_SELECTION ? this.postpone(client) : this.convertSelection();
  }

  /** The edits of a postponed action, and how many stamps they leave because those are bad or ambiguous. */
  resolve({ target, order }: Postponed): { edit: WorkspaceEdit; left: number } {
    const { certain } = stampsIn(this.page, this.page.focus);
    const results = convertSeries(this.page, certain, order, this.targets[target].writer);
    return { edit: this.inDocument(editsOf(this.page, results)), left: certain.length - results.length };
  }

  private convertOne(foundValue: FoundValue): CodeAction[] {
    return this.convertAll([foundValue], (target, [{ text }]) => `Convert to ${target}: ${text}`);
  }

  /** `titleOf` gets the target's name, with the order of day and month if that is a choice, and at least one result. */
  private convertAll(
    foundValues: readonly FoundValue[],
    titleOf: (target: string, results: Result[]) => string,
  ): CodeAction[] {
    return this.choicesOfOrder(foundValues).flatMap((order) => {
      const choices = this.targets.flatMap(({ title, writer }) => {
        const results = convertSeries(this.page, foundValues, order, writer);
        return results.length > 0 ? [{ title: titleOf(title + readingOf(order), results), results }] : [];
      });
      return this.distinct(REWRITE, choices);
    });
  }

  private convertDuration(duration: Duration): CodeAction[] {
    const choices = DURATION_TARGETS.map((format) => {
      const results = writeDurations([duration], findDurationFormat(format));
      return { title: `Convert the duration to ${DURATION_TITLES.get(format)}: ${results[0].text}`, results };
    });
    return this.distinct(REWRITE, choices);
  }

  private convertSelection(): CodeAction[] {
    const { certain, possible } = stampsIn(this.page, this.page.focus);
    const actionsFor = (foundValues: readonly FoundValue[], noun: string): CodeAction[] =>
      this.convertAll(foundValues, (target, { length }) => {
        const share = length < foundValues.length ? `${length} of ` : '';
        return `Convert ${share}${plural(foundValues.length, noun)} to ${target}`;
      });
    const doubtful = possible.length > certain.length ? actionsFor(possible, 'possible timestamp') : [];
    return [...actionsFor(certain, 'timestamp'), ...doubtful];
  }

  private postpone({ resolves, showsDisabled }: ClientAbilities): CodeAction[] {
    const { focus, document } = this.page;
    if (!resolves || focus.end - focus.start > LARGEST_SELECTION) {
      const disabled = { reason: TOO_LARGE };
      return showsDisabled ? [{ title: 'Convert all timestamps', kind: REWRITE, disabled }] : [];
    }
    const { certain } = stampsIn(this.page, { start: focus.start, end: focus.start + LARGE_SELECTION });
    const place = { uri: document.uri, version: document.version, range: this.page.rangeOf(focus) };
    return this.choicesOfOrder(certain).flatMap((order) =>
      this.targets.map(({ title }, target) => ({
        title: `Convert all timestamps to ${title}${readingOf(order)}`,
        kind: REWRITE,
        data: { ...place, target, order } satisfies Postponed,
      })),
    );
  }

  /** In the middle of a stamp, the time takes that stamp's place. */
  private insertNow(pointed: Excerpt | undefined): CodeAction[] {
    const at = this.page.focus.start;
    const replaces = pointed !== undefined && pointed.start < at && at < pointed.end;
    const place = replaces ? pointed : { start: at, end: at };
    const stamp = this.page.conversion.flagReader().read('now');
    const choices = this.targets.map(({ title, writer }) => ({
      title: `Insert the current time as ${title}${replaces ? ', in place of this one' : ''}`,
      results: writeAt([place], stamp, writer),
    }));
    return this.distinct(INSERT, choices);
  }

  /** The orders that the user has to choose from, or just `undefined` if nothing is ambiguous. */
  private choicesOfOrder(foundValues: readonly FoundValue[]): (DateOrder | undefined)[] {
    const orders = openOrders(this.page, foundValues);
    return orders.length > 0 ? orders : [undefined];
  }

  /** An action for each choice, but for those that would change nothing or do what an earlier one does. */
  private distinct(kind: string, choices: readonly { title: string; results: readonly Result[] }[]): CodeAction[] {
    const seen = new Set<string>();
    return choices.flatMap(({ title, results }) => {
      const edits = editsOf(this.page, results);
      const written = edits.map(({ newText }) => newText).join('\n');
      if (edits.length === 0 || seen.has(written)) return [];
      seen.add(written);
      return [{ title: escapeControls(title), kind, edit: this.inDocument(edits) }];
    });
  }

  private inDocument(edits: TextEdit[]): WorkspaceEdit {
    return { changes: { [this.page.document.uri]: edits } };
  }
}

const readingOf = (order: DateOrder | undefined): string => (order ? `, read ${ORDER_NAMES[order]}` : '');

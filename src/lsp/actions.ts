import type { CodeAction, Range, TextEdit } from 'vscode-languageserver/node';
import { escapeControls, plural } from '../base/errors.js';
import type { DateOrder } from '../detect/grammar/dates.js';
import type { Stamp } from '../time/instant.js';
import { ORDER_NAMES } from './interpreter.js';
import type { Page } from './page.js';
import type { Sighting } from './scanner.js';
import { selectedValue, stampsIn } from './selection.js';
import type { Span } from './span.js';
import type { Target } from './targets.js';

export const REWRITE = 'refactor.rewrite';
/** Editors light their bulb for a refactoring and not for this kind, which is on offer wherever the cursor is. */
export const INSERT = 'source';

/** Editors ask for actions as a selection is dragged, so past this size the edits wait until one is chosen. */
const LARGE_SELECTION = 64 << 10;
const LARGEST_SELECTION = 4 << 20;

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

interface Located extends Span {
  readonly stamp: Stamp;
}

/** Makes the code actions of one request. */
export class Actions {
  private readonly page: Page;
  private readonly targets: readonly Target[];

  constructor(page: Page, targets: readonly Target[]) {
    this.page = page;
    this.targets = targets;
  }

  offer(client: ClientAbilities): CodeAction[] {
    const { page } = this;
    const { start, end } = page.focus;
    // In some editors the cursor is a selection of one character.
    const isCursor = end - start <= 1;
    const sighting = page.sightingInFocus();
    const pointed = sighting && !page.isMereNumber(sighting) ? sighting : undefined;
    if (isCursor) return [...(pointed ? this.convertOne(pointed) : []), ...this.insertNow(pointed)];
    const single = pointed ?? selectedValue(page);
    if (single) return this.convertOne(single);
    return end - start > LARGE_SELECTION ? this.postpone(client) : this.convertSelection();
  }

  /** The edits of a postponed action, and how many stamps they leave because those are bad or ambiguous. */
  resolve({ target, order }: Postponed): { edit: CodeAction['edit']; left: number } {
    const { certain } = stampsIn(this.page, this.page.focus);
    const stamps = this.read(certain, order);
    return { edit: this.inDocument(this.edits(stamps, this.targets[target])), left: certain.length - stamps.length };
  }

  private convertOne(sighting: Sighting): CodeAction[] {
    return this.choicesOfOrder([sighting]).flatMap((order) => {
      const stamps = this.read([sighting], order);
      return this.forEachTarget(REWRITE, stamps, ({ title, writer }) => {
        return `Convert to ${title}${readingOf(order)}: ${writer.text(stamps[0].stamp)}`;
      });
    });
  }

  private convertSelection(): CodeAction[] {
    const { certain, possible } = stampsIn(this.page, this.page.focus);
    const actionsFor = (sightings: readonly Sighting[], noun: string): CodeAction[] =>
      this.choicesOfOrder(sightings).flatMap((order) => {
        const stamps = this.read(sightings, order);
        const share = stamps.length < sightings.length ? `${stamps.length} of ` : '';
        const what = share + plural(sightings.length, noun);
        return this.forEachTarget(REWRITE, stamps, ({ title }) => `Convert ${what} to ${title}${readingOf(order)}`);
      });
    const doubtful = possible.length > certain.length ? actionsFor(possible, 'possible timestamp') : [];
    return [...actionsFor(certain, 'timestamp'), ...doubtful];
  }

  private postpone({ resolves, showsDisabled }: ClientAbilities): CodeAction[] {
    const { focus, document } = this.page;
    if (!resolves || focus.end - focus.start > LARGEST_SELECTION) {
      const disabled = { reason: 'The selection is too large; select less, or filter it through tsconv' };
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
  private insertNow(pointed: Span | undefined): CodeAction[] {
    const at = this.page.focus.start;
    const replaces = pointed !== undefined && pointed.start < at && at < pointed.end;
    const { start, end } = replaces ? pointed : { start: at, end: at };
    const stamp = this.page.conversion.flagReader().read('now');
    return this.forEachTarget(INSERT, [{ start, end, stamp }], ({ title }) => {
      return `Insert the current time as ${title}${replaces ? ', in place of this one' : ''}`;
    });
  }

  /** The orders that the user has to choose from, or just `undefined` if nothing is ambiguous. */
  private choicesOfOrder(sightings: readonly Sighting[]): (DateOrder | undefined)[] {
    const open = sightings.map((each) => this.page.interpreter.ordersOf(each)).filter(({ length }) => length > 1);
    return open.length > 0 ? [...new Set(open.flat())] : [undefined];
  }

  /** Reads sightings as one series. Those that are bad, or ambiguous with no order chosen, are left out. */
  private read(sightings: readonly Sighting[], chosen: DateOrder | undefined): Located[] {
    const { interpreter, document } = this.page;
    const orders = sightings.map((sighting) => {
      const open = interpreter.ordersOf(sighting);
      return open.length === 1 ? open[0] : chosen;
    });
    const readNext = interpreter.series();
    let lastLine = -1;
    return sightings.flatMap(({ start, end, text }, i) => {
      const order = orders[i];
      const { line } = document.positionAt(start);
      const stamp = order && readNext(text, order, line !== lastLine).stamp;
      lastLine = line;
      return stamp ? [{ start, end, stamp }] : [];
    });
  }

  /** An action for each target, but for those that would change nothing or do what an earlier one does. */
  private forEachTarget(kind: string, stamps: readonly Located[], titleOf: (target: Target) => string): CodeAction[] {
    const seen = new Set<string>();
    return this.targets.flatMap((target) => {
      const edits = this.edits(stamps, target);
      const result = edits.map(({ newText }) => newText).join('\n');
      if (edits.length === 0 || seen.has(result)) return [];
      seen.add(result);
      return [{ title: escapeControls(titleOf(target)), kind, edit: this.inDocument(edits) }];
    });
  }

  private edits(stamps: readonly Located[], { writer }: Target): TextEdit[] {
    const { page } = this;
    let editedTo = 0;
    return stamps.flatMap(({ start, end, stamp }) => {
      const text = writer.text(stamp);
      if (text === undefined || text === page.text.slice(start, end)) return [];
      const fitted = page.syntax.fit({ start, end, text }, writer.numeric);
      // Quoting a cell rewrites all of it, and edits must not overlap.
      if (fitted.start < editedTo) return [];
      editedTo = fitted.end;
      return [{ range: page.rangeOf(fitted), newText: fitted.text }];
    });
  }

  private inDocument(edits: TextEdit[]): CodeAction['edit'] {
    return { changes: { [this.page.document.uri]: edits } };
  }
}

const readingOf = (order: DateOrder | undefined): string => (order ? `, read ${ORDER_NAMES[order]}` : '');

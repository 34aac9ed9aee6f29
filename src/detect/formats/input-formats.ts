import type { Charset } from '../../bytes/charset.js';
import { findLayout, type LayoutSettings } from '../../layout/find.js';
import type { Layout, Setting } from '../../layout/layout.js';
import type { Fields, OutputTraits } from '../../plan/fields.js';
import { type InputFormat, Reader } from '../../plan/read/reader.js';
import { FOUND, Resolver, type ResolverSettings, type Role } from '../../plan/resolve/resolver.js';
import { UTC, type Zone } from '../../time/zone/zone.js';
import { ORDER_REMEDY, type UsualOrders } from '../date-order.js';
import type { Finding } from '../findings.js';
import type { DateOrder } from '../grammar/dates.js';
import type { DoubtfulForm } from '../grammar/doubtful.js';
import { strayReason } from '../likeness.js';
import { NeighbourRule } from '../neighbours/rule.js';
import { doubtfulLayouts, offsetDateLayouts, unmistakableLayouts } from './auto.js';
import { layoutsInText } from './named.js';

/** For a value that the user says is a time. */
export const EVERY_FORM: readonly DoubtfulForm[] = ['packed', 'numeric', 'date', 'number', 'time', 'fragment'];

export const MILLIS: Finding = { forms: ['number'], millis: true };

export interface InputSettings extends ResolverSettings {
  /** The formats that the user named. */
  readonly named: readonly InputFormat[];
  /** Whether `auto` is tried after those. */
  readonly auto: boolean;
  readonly zone: Zone;
  readonly order: DateOrder | undefined;
  /** Set if the user has named a locale. */
  readonly usualOrders?: () => UsualOrders;
  readonly layout: LayoutSettings;
  readonly charset: Charset;
  /** A single value may name a file, and stand for its time. */
  readonly fileTimes: boolean;
  /** What becomes of the stamps, which decides what may be left standing beside them. */
  readonly output: OutputTraits;
}

const UNSETTLED = `the order of its day and month is not settled; ${ORDER_REMEDY}`;

/** Makes the readers that `--in` asks for. */
export class InputFormats {
  constructor(readonly settings: InputSettings) {}

  /** Whether some named format counts from an origin of the user's, or from one that is `near`. */
  hasOrigin(kind?: Layout['origin']): boolean {
    return this.settings.named.some(({ layout }) => layout.origin !== undefined && (!kind || layout.origin === kind));
  }

  resolver(role: Role): Resolver {
    return new Resolver(this.settings, role);
  }

  /** Reads the named formats and, under `auto`, what is unmistakable and the forms of a finding. */
  reader(setting: Setting, finding: Finding, resolver = this.resolver(FOUND)): Reader {
    const { auto, zone, layout } = this.settings;
    if (finding.millis)
      return this.readerOf([{ layout: findLayout('UnixMilli', layout), zone }], setting, finding, resolver);
    if (!auto) return this.readerOf([...this.named(setting)], setting, finding, resolver);
    const settings = { ...layout, inNames: finding.inNames };
    // Read as a clock in UTC, such an offset gives the same instant. Whoever names another zone means a clock.
    const offsetDates = finding.offsetDates || (finding.single && zone === UTC) ? offsetDateLayouts(settings) : [];
    const sure = [...offsetDates, ...unmistakableLayouts(settings)].map((each) => ({ layout: each, zone }));
    return this.readerOf([...this.named(setting), ...sure, ...this.doubtful(finding)], setting, finding, resolver);
  }

  /** Reads the forms of a finding and nothing else. */
  doubtfulReader(setting: Setting, finding: Finding, resolver = this.resolver(FOUND)): Reader {
    return this.readerOf(this.doubtful(finding), setting, finding, resolver);
  }

  private readerOf(formats: InputFormat[], setting: Setting, finding: Finding, resolver: Resolver): Reader {
    const { bounded = false, single, slots = [] } = finding;
    const { charset, zoneGiven, output, notes } = this.settings;
    const given = { charset, zoneGiven, output, notes: undefined };
    return new Reader(formats, resolver, {
      setting,
      charset,
      bounded,
      zoneGiven,
      output,
      notes: single ? notes : undefined,
      surroundings: setting === 'text' && slots !== 'unread' ? new NeighbourRule(slots, given, notes) : undefined,
    });
  }

  /** A value must match as a whole. In text, what goes on from a match has to be looked at. */
  private named(setting: Setting): readonly InputFormat[] {
    const { named, output } = this.settings;
    if (setting === 'value') return named;
    return named.flatMap((format) =>
      layoutsInText(format.layout, output).map((layout) => ({
        ...format,
        layout,
        standing: layout === format.layout || output.standing === 0 ? undefined : output.standing,
      })),
    );
  }

  private doubtful({ forms, order = this.settings.order, refusal, strays, inNames }: Finding): InputFormat[] {
    const { zone } = this.settings;
    const settings = { ...this.settings.layout, inNames };
    const refusals: Partial<Record<DoubtfulForm, string>> = {
      numeric: order ? undefined : UNSETTLED,
      number: refusal,
    };
    const check = strays && ((fields: Fields) => strayReason(strays, fields));
    // Without an order, any will do to find the dates that are to be refused.
    const isYearFirst = (): boolean => [...(this.settings.usualOrders?.().values() ?? [])].includes('ymd');
    const layoutsOf = (form: DoubtfulForm): Layout[] => [
      ...doubtfulLayouts(form, order ?? 'dmy', settings),
      ...(form === 'numeric' && !order && isYearFirst() ? doubtfulLayouts(form, 'ymd', settings) : []),
    ];
    return forms.flatMap((form) =>
      layoutsOf(form).map((layout) => ({
        layout,
        zone,
        refusal: refusals[form],
        check,
      })),
    );
  }
}

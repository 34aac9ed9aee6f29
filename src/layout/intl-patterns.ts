import { luxon } from '../base/libraries.js';
import { type Field, name, type Part, padded, plain, sequence, type Token, zone } from './tokens.js';

/** A locale's pattern for some of Intl's options, learnt from a date whose every part shows whether it is padded. */
export function learnPattern(tag: string, format: Intl.DateTimeFormatOptions): Token[] {
  const options = { locale: tag, numberingSystem: 'latn', outputCalendar: 'gregory' } as const;
  const parts = luxon().DateTime.utc(2001, 2, 3, 4, 5, 6, options).toLocaleParts(format);
  const twelveHour = parts.some(({ type }) => type === 'dayPeriod');
  return sequence(
    parts.map(({ type, value }): Part => {
      if (type === 'weekday') return name('weekday', 'long');
      if (type === 'dayPeriod') return name('meridiem');
      if (type === 'timeZoneName') return zone(format.timeZoneName === 'long' ? 'long' : 'abbreviation');
      if (type === 'month' && !/^\d+$/.test(value)) return name('month', format.month === 'short' ? 'short' : 'long');
      if (!/^(year|month|day|hour|minute|second)$/.test(type)) return value.replaceAll('\u202f', ' ');
      const field = type === 'hour' && twelveHour ? 'hour12' : (type as Field);
      return value.length > 1 ? padded(field, value.length) : plain(field);
    }),
  );
}

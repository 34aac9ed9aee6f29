import type { Writer } from '../plan/write/writer.js';
import { findZone, localZone } from '../time/zone/find.js';
import { UTC, type Zone } from '../time/zone/zone.js';
import type { Conversion } from '../value/conversion.js';
import type { Options } from '../value/options.js';

/** A format that stamps are shown in and converted to. */
export interface Target {
  /** Its row in the hover, if it has one. */
  readonly label?: string;
  /** The name in the `timeRows` setting that shows this row, if that is not the label. */
  readonly row?: string;
  /** Its name in a code action. */
  readonly title: string;
  readonly description?: string;
  readonly writer: Writer;
}

/** What `--out` and `--zone` ask for, then the formats that everyone needs, then the user's own. */
export function targetsOf(conversion: Conversion): Target[] {
  const { out } = conversion.options;
  const outZone = givenZone(conversion.options);
  const chosen = out === undefined ? undefined : conversion.writer();
  return [
    ...(out && chosen ? [{ label: 'converted', title: out, writer: chosen }] : []),
    { label: outZone?.name, row: 'zone', title: 'ISO 8601', writer: conversion.writerOf('ISO8601', outZone) },
    { label: 'UTC', title: 'ISO 8601 in UTC', writer: conversion.writerOf('ISO8601', UTC) },
    { label: 'local', title: 'ISO 8601 in the local zone', writer: conversion.writerOf('ISO8601', localZone()) },
    { label: 'UnixSecs', title: 'epoch seconds', writer: conversion.writerOf('UnixSecs') },
    { label: 'UnixMilli', title: 'epoch milliseconds', writer: conversion.writerOf('UnixMilli') },
    ...conversion.ownFormats.names.map((name) => ({ ...targetNamed(name, conversion), row: 'formats' })),
  ];
}

/** Any format, in its own zone if it has one and otherwise in that of `--zone`. */
export function targetNamed(format: string, conversion: Conversion): Target {
  const { options, ownFormats } = conversion;
  const writer = conversion.writerOf(format, ownFormats.zone(format) ?? givenZone(options));
  return { label: format, title: format, description: descriptionOf(format, options), writer };
}

/** Unlike the zone of the output, this is never that of the format which `--out` names. */
const givenZone = ({ zone }: Options): Zone | undefined => (zone === undefined ? undefined : findZone(zone));

function descriptionOf(format: string, { formats = {} }: Options): string | undefined {
  const [, own] = Object.entries(formats).find(([name]) => name.toLowerCase() === format.toLowerCase()) ?? [];
  return typeof own === 'object' ? own.description : undefined;
}

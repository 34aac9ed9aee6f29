import type { Writer } from '../plan/writer.js';
import { findZone, localZone } from '../time/zone/find.js';
import { UTC } from '../time/zone/zone.js';
import type { Conversion } from '../value/conversion.js';
import type { Options } from '../value/options.js';

/** A format that stamps are shown in and converted to. */
export interface Target {
  /** Its row in the hover, if it has one. */
  readonly label?: string;
  /** Its name in a code action. */
  readonly title: string;
  readonly writer: Writer;
}

/** What `--out` and `--zone` ask for, then the formats that everyone needs, then the user's own. */
export function targetsOf(conversion: Conversion, { out, zone, formats = {} }: Options): Target[] {
  const outZone = zone === undefined ? undefined : findZone(zone);
  const iso = conversion.writerOf('ISO8601', outZone);
  const chosen = out === undefined ? undefined : conversion.writer();
  const named = Object.entries(formats).map(([name, format]) => {
    const ownZone = typeof format === 'string' ? undefined : format.zone;
    return { label: name, title: name, writer: conversion.writerOf(name, ownZone ? findZone(ownZone) : outZone) };
  });
  return [
    ...(out && chosen ? [{ label: 'converted', title: out, writer: chosen }] : []),
    { label: outZone?.name, title: 'ISO 8601', writer: iso },
    { label: 'UTC', title: 'ISO 8601 in UTC', writer: conversion.writerOf('ISO8601', UTC) },
    { label: 'local', title: 'ISO 8601 in the local zone', writer: conversion.writerOf('ISO8601', localZone()) },
    { label: 'UnixSecs', title: 'epoch seconds', writer: conversion.writerOf('UnixSecs', undefined) },
    { label: 'UnixMilli', title: 'epoch milliseconds', writer: conversion.writerOf('UnixMilli', undefined) },
    ...named,
  ];
}

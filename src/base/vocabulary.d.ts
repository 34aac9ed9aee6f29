// The build writes this module from the tz database and from Intl: see scripts/vocabulary.js.

/** Each list is one string with `|` between its items, which costs a run nothing until it is split. */
export declare const VOCABULARY: {
  /** `CET`, `MESZ` */
  readonly abbreviations: string;
  /** What the names of zones start with, in lower case: `europe`, `us`. */
  readonly areas: string;
  /** The names that have no area: `Japan`, `NZ`. */
  readonly shortNames: string;
  /** What may stand before `time` in English, in lower case: `pacific`, `new york`. */
  readonly places: string;
  /** One zone for each pair of names that Intl has for winter and summer. */
  readonly typicalZones: string;
  /** "Standard time" and "summer time" in other languages, in lower case. */
  readonly seasons: string;
  /** `ÖS=tr` for a language's AM or PM, and `abends=` for any other part of the day. */
  readonly dayPeriods: string;
  /** What languages put between a date and its clock: `at`, `a las`. */
  readonly links: string;
  /** The sorted digests of the zones' names in every language, and of their starts, with nothing between them. */
  readonly digests: string;
};

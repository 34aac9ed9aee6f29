// The names that Windows and .NET give to zones. One such as `W. Europe Standard Time` stands for summer time too.
import { once } from '../../base/cache.js';

/**
 * For each area, the names without their `Standard Time`, each with the place whose rules it follows.
 * `Arabian` and `Samoa` are left out, since Intl uses them for other offsets than Windows does.
 */
const NAMES: Record<string, string> = {
  Africa: `Egypt=Cairo, Libya=Tripoli, Morocco=Casablanca, Namibia=Windhoek, Sao Tome=Sao_Tome, South Sudan=Juba,
    South Africa=Johannesburg, Sudan=Khartoum, E. Africa=Nairobi, W. Central Africa=Lagos`,
  America: `Alaskan=Anchorage, Aleutian=Adak, Argentina=Argentina/Buenos_Aires, Atlantic=Halifax, Bahia=Bahia,
    Canada Central=Regina, Central=Chicago, Central America=Guatemala, Central Brazilian=Cuiaba, Cuba=Havana,
    E. South America=Sao_Paulo, Eastern=New_York, Greenland=Nuuk, Haiti=Port-au-Prince, Magallanes=Punta_Arenas,
    Montevideo=Montevideo, Mountain=Denver, Newfoundland=St_Johns, Pacific=Los_Angeles, Pacific SA=Santiago,
    Paraguay=Asuncion, SA Eastern=Cayenne, SA Pacific=Bogota, SA Western=La_Paz, Saint Pierre=Miquelon,
    Tocantins=Araguaina, Turks And Caicos=Grand_Turk, US Eastern=Indiana/Indianapolis, US Mountain=Phoenix,
    Venezuela=Caracas, Yukon=Whitehorse, Central (Mexico)=Mexico_City, Eastern (Mexico)=Cancun,
    Mountain (Mexico)=Mazatlan, Pacific (Mexico)=Tijuana`,
  Asia: `Afghanistan=Kabul, Altai=Barnaul, Arab=Riyadh, Arabic=Baghdad, Azerbaijan=Baku, Bangladesh=Dhaka,
    Caucasus=Yerevan, Central Asia=Bishkek, China=Shanghai, Ekaterinburg=Yekaterinburg, Georgian=Tbilisi,
    India=Kolkata, Iran=Tehran, Israel=Jerusalem, Jerusalem=Jerusalem, Jordan=Amman, Korea=Seoul, Magadan=Magadan,
    Malay Peninsula=Singapore, Middle East=Beirut, Myanmar=Yangon, N. Central Asia=Novosibirsk, Nepal=Kathmandu,
    North Asia=Krasnoyarsk, North Asia East=Irkutsk, North Korea=Pyongyang, Omsk=Omsk, Pakistan=Karachi,
    Qyzylorda=Qyzylorda, Sakhalin=Sakhalin, SE Asia=Bangkok, Singapore=Singapore, Sri Lanka=Colombo, Syria=Damascus,
    Taipei=Taipei, Tokyo=Tokyo, Tomsk=Tomsk, Transbaikal=Chita, Ulaanbaatar=Ulaanbaatar, Vladivostok=Vladivostok,
    W. Mongolia=Hovd, West Asia=Tashkent, West Bank=Hebron, Yakutsk=Yakutsk`,
  Atlantic: 'Azores=Azores, Cabo Verde=Cape_Verde, Cape Verde=Cape_Verde, Greenwich=Reykjavik',
  Australia: `AUS Central=Darwin, Aus Central W.=Eucla, AUS Eastern=Sydney, Cen. Australia=Adelaide,
    E. Australia=Brisbane, Lord Howe=Lord_Howe, Tasmania=Hobart, W. Australia=Perth`,
  Europe: `Astrakhan=Astrakhan, Belarus=Minsk, Central Europe=Budapest, Central European=Warsaw, E. Europe=Chisinau,
    FLE=Helsinki, GMT=London, GTB=Bucharest, Kaliningrad=Kaliningrad, Romance=Paris, Russian=Moscow, Russia TZ 2=Moscow,
    Saratov=Saratov,
    Turkey=Istanbul, Volgograd=Volgograd, W. Europe=Berlin`,
  Indian: 'Mauritius=Mauritius',
  Pacific: `Bougainville=Bougainville, Central Pacific=Guadalcanal, Chatham Islands=Chatham, Easter Island=Easter,
    Fiji=Fiji, Hawaiian=Honolulu, Line Islands=Kiritimati, Marquesas=Marquesas, New Zealand=Auckland, Norfolk=Norfolk,
    Tonga=Tongatapu, West Pacific=Port_Moresby`,
};

const zones = once(() => {
  const pairs = Object.entries(NAMES).flatMap(([area, list]) =>
    list.split(/,\s+/).map((pair): [string, string] => {
      const [name, place] = pair.split('=');
      return [name.toUpperCase(), `${area}/${place}`];
    }),
  );
  return new Map(pairs);
});

/** The IANA name of the zone that Windows means by a name, in any letter case. */
export function windowsZoneName(name: string): string | undefined {
  const place = name.toUpperCase().replace(/ (STANDARD|DAYLIGHT|SUMMER) TIME\b/, '');
  return place.length < name.length ? zones().get(place) : undefined;
}

/** Whether one of those names starts with a word of ASCII letters. */
export function startsWindowsName(word: string): boolean {
  const first = new RegExp(`(^|,\\s+)${word}\\b`, 'i');
  return Object.values(NAMES).some((list) => first.test(list));
}

/** Whether Windows uses a name for a zone with summer time, and others use it for that zone's winter offset alone. */
export function hasTwoMeanings(name: string): boolean {
  return /^(Atlantic|Eastern|Central|Mountain|Pacific|Central European|New Zealand) Standard Time$/.test(name);
}

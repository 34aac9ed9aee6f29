// File formats that are not text, known by their content. Such a file may hold dates, but also lengths and checksums
// that converting those would break.

/** A format's name, and how it starts when its bytes are read as Latin-1. */
type Signature = [name: string, start: RegExp];

// biome-ignore-start lint/suspicious/noControlCharactersInRegex: magic numbers are made of them

/** No log starts like these. */
const SIGNATURES: Signature[] = [
  ['a zip archive or a workbook', /^PK(\x03\x04|\x05\x06|\x07\x08)/],
  ['a 7z archive', /^7z\xbc\xaf\x27\x1c/],
  ['a RAR archive', /^Rar!\x1a\x07/],
  ['an ar archive or a Debian package', /^!<arch>\n/],
  ['a cpio archive', /^(07070[12][\da-fA-F]{104}|070707[0-7]{70}|\xc7\x71.{24}[^\0]+\0)/s],
  ['an RPM package', /^\xed\xab\xee\xdb/],
  ['a web archive', /^WARC\/1\.\d\r\n/],
  [
    'compressed data',
    /^(\x1f[\x8b\x9d]|\x28\xb5\x2f\xfd|\xfd7zXZ|BZh\d1AY&SY|\x04\x22\x4d\x18|LZIP\x01|\x5d\0\0.{2}\xff{8})/s,
  ],
  ['a SQLite database', /^(SQLite format 3\0|\x37\x7f\x06[\x82\x83]|\xd9\xd5\x05\xf9)/],
  ['a workbook or an Office document', /^\xd0\xcf\x11\xe0/],
  ['a PDF document', /^(\xef\xbb\xbf|\s*)%PDF-\d\.\d/],
  ['an image', /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II[*+]\0|MM\0[*+]|BM.{4}\0{4}|8BPS\0)/s],
  [
    'an image, a sound or a video',
    /^(\0\0..ftyp|RIFF.{4}(WEBP|WAVE|AVI )|OggS\0|fLaC\0|ID3[\x02-\x04]|\x1aE\xdf\xa3)/s,
  ],
  ['a program', /^(\x7fELF|\0asm|\xca\xfe\xba\xbe|[\xce\xcf]\xfa\xed\xfe|\xfe\xed\xfa[\xce\xcf])/],
  ['a packet capture', /^(\xd4\xc3\xb2\xa1|\xa1\xb2\xc3\xd4|\x4d\x3c\xb2\xa1|\xa1\xb2\x3c\x4d|\n\r\r\n.\0)/s],
  ['a systemd journal', /^LPKSHHRH/],
  ['a Windows event log', /^ElfFile\0/],
  [
    'a binary data file',
    /^(PAR1\x15|ORC[\0-\x08\x11]|Obj\x01|ARROW1\0|\x89HDF|\x93NUMPY|\x80[\x02-\x05]|bplist0\d|PGDMP\x01|\xfebin|REDIS\d{4}\xfa)/,
  ],
  ['a git pack or index', /^(PACK|DIRC)\0\0\0/],
];

// biome-ignore-end lint/suspicious/noControlCharactersInRegex: magic numbers are made of them

const SIGNATURE_REACH = 512;

/** The name of the binary format that starts with these bytes, if there is one. */
export function binaryFormatOf(head: Buffer): string | undefined {
  if (isTar(head)) return 'a tar archive';
  if (isWindowsProgram(head)) return 'a program';
  if (head.toString('latin1', 32768, 32775) === '\x01CD001\x01') return 'a disc image';
  const text = head.toString('latin1', 0, SIGNATURE_REACH);
  return SIGNATURES.find(([, start]) => start.test(text))?.[0];
}

const TAR_BLOCK = 512;
const TAR_CHECKSUM = { start: 148, end: 156 };

/** The oldest tar files have no magic number, but every header has a checksum, in octal. */
function isTar(head: Buffer): boolean {
  if (head.toString('latin1', 257, 263) === 'ustar\0') return true;
  const field = head.toString('latin1', TAR_CHECKSUM.start, TAR_CHECKSUM.end);
  if (head.length < TAR_BLOCK || !/^ *[0-7]+[ \0]+$/.test(field) || !head.subarray(0, TAR_BLOCK).includes(0))
    return false;
  const header = Buffer.from(head.subarray(0, TAR_BLOCK)).fill(' ', TAR_CHECKSUM.start, TAR_CHECKSUM.end);
  return header.reduce((sum, byte) => sum + byte, 0) === Number.parseInt(field, 8);
}

/** "MZ" could start a line of text, so the header that it points to must be there too. */
function isWindowsProgram(head: Buffer): boolean {
  if (head.length < 64 || head.toString('latin1', 0, 2) !== 'MZ') return false;
  const header = head.readUInt32LE(60);
  return head.toString('latin1', header, header + 4) === 'PE\0\0';
}

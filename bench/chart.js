// Draws throughput as bars, a group for each section that asks for them, all on one scale.

const WIDTH = 760;
const MARGIN = 24;
const BAR_START = 190;
const LONGEST_BAR = 460;
const ROW = 26;
const BAR_HEIGHT = 18;
const COLOURS = { tsconv: '#0969da', peer: '#9aa4af', text: '#1f2328', paper: '#ffffff' };

function barsOf({ bars = {}, figures }) {
  return Object.entries(bars)
    .filter(([job]) => figures[job])
    .map(([job, label]) => {
      const { bytes, value: seconds, tool } = figures[job];
      return { label, speed: bytes / 1e6 / seconds, colour: tool ? COLOURS.peer : COLOURS.tsconv };
    });
}

function drawBar({ label, speed, colour }, y, fastest) {
  const length = Math.max(Math.round((speed / fastest) * LONGEST_BAR), 1);
  return [
    `<text x="${BAR_START - 10}" y="${y}" text-anchor="end">${label}</text>`,
    `<rect x="${BAR_START}" y="${y - 14}" width="${length}" height="${BAR_HEIGHT}" rx="2" fill="${colour}"/>`,
    `<text x="${BAR_START + length + 8}" y="${y}">${Math.round(speed)} MB/s</text>`,
  ];
}

export function drawChart(sections) {
  const groups = sections
    .map((section) => ({ title: section.title, bars: barsOf(section) }))
    .filter(({ bars }) => bars.length > 0);
  const fastest = Math.max(...groups.flatMap(({ bars }) => bars.map(({ speed }) => speed)));

  const shapes = [];
  let y = 0;
  for (const { title, bars } of groups) {
    y += ROW * 1.5;
    shapes.push(`<text x="${MARGIN}" y="${y}" font-size="15" font-weight="bold">${title}</text>`);
    for (const bar of bars) {
      y += ROW;
      shapes.push(...drawBar(bar, y, fastest));
    }
  }
  const height = y + MARGIN;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>Throughput of tsconv and its peers. Longer is faster.</title>
<rect width="${WIDTH}" height="${height}" rx="6" fill="${COLOURS.paper}"/>
<g font-family="Helvetica, Arial, sans-serif" font-size="13" fill="${COLOURS.text}">
${shapes.join('\n')}
</g>
</svg>
`;
}

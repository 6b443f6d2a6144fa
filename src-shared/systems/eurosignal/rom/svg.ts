import { escapeXml, wrapWords } from '../../../charts/svg-text'
import { drawRom } from './drawing'
import { countLinks, type Link, type Note, type RomModel } from './model'
import { path, text, type PathRole, type Shape, type TextRole } from './shapes'

const MARGIN = 32
const DRAWING_TOP = 100
const LINE_HEIGHT = 19
/** Generous, as the reader's font is unknown. */
const CHARACTER_WIDTH = 7.2
const BOLD_CHARACTER_WIDTH = 8.6
const PRINTED_WIDTH_MM = 180

const INK = '#1b2430'
const GREY = '#5f6b7a'
const ANODE = '#b84a00'
const CATHODE = '#0066a6'

// Attributes instead of a style sheet, which not every drawing program reads.
const LOOKS: Record<PathRole | TextRole, string> = {
  body: `fill="#eef1f4" stroke="${GREY}" stroke-width="1.2"`,
  pin: `fill="#fff" stroke="${GREY}"`,
  'pin-used': `fill="${INK}" stroke="${INK}"`,
  anode: `stroke="${ANODE}" stroke-width="1.2"`,
  cathode: `stroke="${CATHODE}" stroke-width="1.2"`,
  track: 'stroke="#c98a52" stroke-width="7"',
  place: 'fill="#e4edf5" stroke="#b4c5d6"',
  'place-own': 'fill="#f7f8fa" stroke="#cdd4dc"',
  'place-doubtful': 'fill="#fff7e0" stroke="#a67c00" stroke-dasharray="4 3"',
  vacancy: 'fill="#b9c1cb"',
  lead: `stroke="${INK}" stroke-width="2"`,
  part: `fill="${INK}"`,
  heading: `font-size="13" font-weight="600" fill="${GREY}"`,
  label: `font-size="12" fill="${INK}"`,
  value: `font-size="13" font-weight="700" fill="${INK}"`,
  'anode-label': `font-size="13" font-weight="700" fill="${ANODE}"`,
  'cathode-label': `font-size="13" font-weight="700" fill="${CATHODE}"`,
  hint: `font-size="10" fill="${GREY}"`,
}

const NOTE_PREFIXES = { fact: '', doubt: 'Uncertain: ', warning: 'Warning: ' }

export const describeNote = (note: Note) => NOTE_PREFIXES[note.kind] + note.text

/** A sheet for the bench that fits an A4 page: title, drawing, list of parts and notes. */
export function romSvg(
  model: RomModel,
  chip: { ids: readonly string[]; links: readonly Link[]; notes: readonly Note[] },
): string {
  const drawing = drawRom(model, chip.links)
  const wrapped = (role: TextRole, words: string) => {
    const characterWidth = role === 'value' ? BOLD_CHARACTER_WIDTH : CHARACTER_WIDTH
    return wrapWords(words, drawing.width / characterWidth).map((row) => ({ role, row }))
  }
  const rows = [
    ...wrapped('heading', countLinks(model, chip.links.length)),
    ...wrapped('value', chip.links.join(', ')),
    ...wrapped('heading', 'Notes'),
    ...wrapped('label', `Fits: ${model.pagers.join(', ')}.`),
    ...(model.layout.kind === 'matrix' ? wrapped('label', legendOf(model)) : []),
    ...[...model.notes, ...chip.notes].flatMap((note) => wrapped('label', describeNote(note))),
  ]
  let y = drawing.height + LINE_HEIGHT
  const footer = rows.map(({ role, row }) => {
    y += role === 'heading' ? 1.5 * LINE_HEIGHT : LINE_HEIGHT
    return text(role, row, { x: 0, y })
  })
  const rule = path('place', `M0 ${drawing.height + LINE_HEIGHT}h${drawing.width}`)

  const [width, height] = [drawing.width + 2 * MARGIN, DRAWING_TOP + y + MARGIN]
  const size = `width="${PRINTED_WIDTH_MM}mm" height="${((PRINTED_WIDTH_MM * height) / width).toFixed(1)}mm"`
  const subject = escapeXml(`ID ROM for the ${model.pagers[0]}`)
  const ids = escapeXml(chip.ids.join(' · ') || 'No ID')
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" font-family="Inter, Helvetica, Arial, sans-serif">`,
    `<title>${subject}: ${ids}</title>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="${MARGIN}" y="40" ${LOOKS.heading}>${subject}</text>`,
    `<text x="${MARGIN}" y="72" font-size="26" font-weight="700" fill="${INK}">${ids}</text>`,
    `<g transform="translate(${MARGIN} ${DRAWING_TOP})" fill="none" stroke-linecap="round">`,
    ...[...drawing.shapes, rule, ...footer].map(elementOf),
    '</g>',
    '</svg>\n',
  ].join('\n')
}

function legendOf(model: RomModel): string {
  const ofSeveralIds = model.pairingDoubt
    ? 'Dashed boxes are those whose ID is not established.'
    : '5(2) is digit 5 of the second ID; shaded boxes are common to all IDs.'
  return [
    'Filled pins carry a diode. Each box holds one digit and shows its tone; R is Repeat.',
    'Small numbers are the values of the bits.',
    ...(model.mostIds > 1 ? [ofSeveralIds] : []),
  ].join(' ')
}

function elementOf(shape: Shape): string {
  if (shape.kind === 'path') return `<path d="${shape.d}" ${LOOKS[shape.role]}/>`
  const position = `x="${shape.x}" y="${shape.y}" text-anchor="${shape.anchor}"`
  return `<text ${position} ${LOOKS[shape.role]}>${escapeXml(shape.text)}</text>`
}

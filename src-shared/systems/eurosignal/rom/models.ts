// The five families of ID ROM, after the manual of osmocom-analog.
import { UsageError } from '../../../base/errors'
import { REPEAT } from '../tone-plan'
import { bridgeLink, diodeLink, PAD_NAMES, type Link, type Place, type RomModel } from './model'

const ALL_SLOTS = [1, 2, 3, 4]

const alongCathode = (cathode: number, anodes: number[]): Link[] =>
  anodes.map((anode) => diodeLink({ anode, cathode }))
const alongAnode = (anode: number, cathodes: number[]): Link[] =>
  cathodes.map((cathode) => diodeLink({ anode, cathode }))

/** `table` has a label for each pin, or none where that pin holds no place. */
function placesOf(table: Record<number, string>, linksOf: (pin: number) => Link[]): Place[] {
  return Object.entries(table).map(([pin, label]) => {
    const [, slot] = /\((\d)\)/.exec(label) ?? []
    const slots = slot ? [Number(slot)] : ALL_SLOTS
    return { label, digit: Number(label[0]), slots, links: linksOf(Number(pin)) }
  })
}

function codesOf(digitCode: (digit: number) => number, others: Record<string, number>) {
  const digits = Array.from({ length: 10 }, (_, digit) => [`${digit}`, digitCode(digit)] as const)
  return new Map([...digits, ...Object.entries(others)])
}

const FRE3_LEFT = [16, 15, 18, 17]
const FRE3_RIGHT = [6, 7, 8, 9]
const zeroBitsOf = (value: number) => ~value & 0b1111

const FRE3: RomModel = {
  key: 'fre3',
  pagers: ['Bosch FRE 3', 'TeKaDe E 13-1', 'BBC ES-E1', 'Telefunken ES-5', 'ANT D 200 E'],
  mostIds: 4,
  places: [
    ...placesOf(
      { 14: '1(1)', 1: '1(3)', 2: '2', 13: '5(1)', 12: '5(3)', 11: '6(1)', 10: '6(3)' },
      (cathode) => alongCathode(cathode, FRE3_LEFT),
    ),
    ...placesOf(
      { 14: '1(2)', 1: '1(4)', 2: '3', 4: '4', 13: '5(2)', 12: '5(4)', 11: '6(2)', 10: '6(4)' },
      (cathode) => alongCathode(cathode, FRE3_RIGHT),
    ),
  ],
  codes: codesOf(zeroBitsOf, { [REPEAT]: zeroBitsOf(14) }),
  notes: [
    { kind: 'fact', text: 'Value = digit, Repeat = 14. A diode stands for each zero bit.' },
    { kind: 'doubt', text: 'Only a chip with one ID is known to have been tried on a pager.' },
  ],
  layout: {
    kind: 'matrix',
    pins: 18,
    anodes: [...FRE3_LEFT, ...FRE3_RIGHT],
    cathodes: [14, 1, 2, 4, 13, 12, 11, 10],
  },
}

const E299_UPPER = [2, 12, 3, 11]
const E299_LOWER = [4, 10, 5, 6]

// The first ID lies where the known chip for 773003 has it. The other slots are an assumption.
const E299: RomModel = {
  key: 'e299',
  pagers: ['SEL E299', 'Bosch FRE 2'],
  mostIds: 4,
  places: [
    { label: '1a', digit: 1, slots: [1, 2], links: alongAnode(1, E299_UPPER) },
    { label: '1b', digit: 1, slots: [3, 4], links: alongAnode(1, E299_LOWER) },
    ...placesOf({ 7: '2', 14: '3', 8: '5' }, (anode) => alongAnode(anode, E299_UPPER)),
    ...placesOf({ 14: '4' }, (anode) => alongAnode(anode, E299_LOWER)),
    { label: '6a', digit: 6, slots: [1], links: alongAnode(9, E299_LOWER) },
    { label: '6b', digit: 6, slots: [2], links: alongAnode(9, E299_UPPER) },
    { label: '6c', digit: 6, slots: [3], links: alongAnode(13, E299_LOWER) },
    { label: '6d', digit: 6, slots: [4], links: alongAnode(13, E299_UPPER) },
  ],
  codes: codesOf((digit) => digit + 1, { [REPEAT]: 0 }),
  // Of the values above 10 this one takes the fewest diodes.
  filler: 12,
  pairingDoubt:
    'The result depends on which first digit goes with which sixth. Assumed: 1a with 6a and 6b, 1b with 6c and 6d.',
  notes: [
    { kind: 'fact', text: 'Value = digit + 1, Repeat = 0. A diode stands for each one bit.' },
    {
      kind: 'doubt',
      text: 'Which places of digits 1 and 6 belong to which ID is not established.',
    },
  ],
  layout: {
    kind: 'matrix',
    pins: 14,
    anodes: [1, 7, 14, 8, 9, 13],
    cathodes: [...E299_UPPER, ...E299_LOWER],
  },
}

const E300_UPPER = [2, 3, 4, 10]
const E300_LOWER = [11, 12, 13, 14]

const E300: RomModel = {
  key: 'e300',
  pagers: ['SEL', 'Motorola', 'Compur'].flatMap((maker) => [`${maker} E300`, `${maker} E300-1`]),
  mostIds: 4,
  places: [
    ...placesOf(
      { 18: '1(1)', 6: '1(3)', 7: '2', 8: '4', 9: '5(1)', 15: '5(3)', 16: '6(1)', 17: '6(3)' },
      (anode) => alongAnode(anode, E300_UPPER),
    ),
    ...placesOf(
      { 18: '1(2)', 6: '1(4)', 7: '3', 9: '5(2)', 15: '5(4)', 16: '6(2)', 17: '6(4)' },
      (anode) => alongAnode(anode, E300_LOWER),
    ),
  ],
  codes: codesOf((digit) => digit, { [REPEAT]: 13 }),
  notes: [{ kind: 'fact', text: 'Value = digit, Repeat = 13. A diode stands for each one bit.' }],
  layout: {
    kind: 'matrix',
    pins: 18,
    anodes: [18, 6, 7, 8, 9, 15, 16, 17],
    cathodes: [...E300_UPPER, ...E300_LOWER],
  },
}

const FU20_UPPER = [1, 2, 3, 4]
const FU20_LOWER = [13, 12, 11, 10]
const FU20_ANODES = [6, 7, 8, 9, 15, 16, 17, 18]
const FU20_SUM_CATHODE = 14

const FU20: RomModel = {
  key: 'fu20',
  pagers: [
    ...['Grundig FU 20', 'Storno CRP 3000', 'Dantronik DT 400'].flatMap((name) => [
      name,
      `${name}.1`,
    ]),
    'Multitone RPR 390',
  ],
  mostIds: 1,
  places: [
    ...placesOf({ 8: '3', 9: '5', 16: '6' }, (anode) => alongAnode(anode, FU20_UPPER)),
    ...placesOf({ 6: '1', 8: '2', 9: '4' }, (anode) => alongAnode(anode, FU20_LOWER)),
  ],
  codes: codesOf((digit) => digit, { A: 10, B: 11, E: 12, [REPEAT]: 14 }),
  checksum: alongCathode(FU20_SUM_CATHODE, FU20_ANODES),
  notes: [
    {
      kind: 'fact',
      text: 'Value = digit, A = 10, B = 11, E = 12, Repeat = 14. A diode stands for each one bit. Cathode 14 holds the sum of all values.',
    },
    {
      kind: 'doubt',
      text: 'The places of further IDs and the digits C and D are not established.',
    },
  ],
  layout: {
    kind: 'matrix',
    pins: 18,
    anodes: FU20_ANODES,
    cathodes: [...FU20_UPPER, ...FU20_LOWER, FU20_SUM_CATHODE],
  },
}

const ES1_TRACKS = ['7', '9', '8', '5', '6', '3', '4', '2', REPEAT, '1', '0']

const ES1: RomModel = {
  key: 'es1',
  pagers: ['Telefunken ES 1/2', 'Telefunken ES 1', 'Telefunken ES 2'],
  mostIds: 1,
  places: PAD_NAMES.map((label, index) => ({
    label,
    digit: index + 1,
    slots: [1],
    links: ES1_TRACKS.map((tone) => bridgeLink({ digit: index + 1, tone })),
  })),
  codes: new Map(ES1_TRACKS.map((tone, track) => [tone, 1 << track])),
  notes: [
    { kind: 'fact', text: "One bridge for each digit joins its pad to its tone's track." },
    {
      kind: 'doubt',
      text: "The maker's drawing shows track 8 cut between II and I. Check it on the board before using the digit 8.",
    },
  ],
  layout: { kind: 'board', tracks: ES1_TRACKS, cut: { track: '8', afterDigit: 1 } },
}

export const ROM_MODELS: readonly RomModel[] = [FRE3, E299, E300, FU20, ES1]

const squeeze = (name: string) => name.toLowerCase().replace(/[^\p{L}\d]/gu, '')

/** By key, or by a pager's name with or without its maker, in any case and spacing. */
export function findRomModel(name: string): RomModel | undefined {
  const spellings = (pager: string) => [pager, pager.slice(pager.indexOf(' '))]
  return ROM_MODELS.find(({ key, pagers }) =>
    [key, ...pagers.flatMap(spellings)].map(squeeze).includes(squeeze(name)),
  )
}

export function romModelOf(name: string): RomModel {
  const model = findRomModel(name)
  if (model) return model
  const known = ROM_MODELS.map(({ key, pagers }) => `${key} (${pagers[0]})`).join(', ')
  throw new UsageError(`There is no ROM model or pager "${name}"; the families are ${known}`)
}

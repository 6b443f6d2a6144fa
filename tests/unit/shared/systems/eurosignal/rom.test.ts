import { UsageError } from '@shared/base/errors'
import { designRom } from '@shared/systems/eurosignal/rom/design'
import { drawRom } from '@shared/systems/eurosignal/rom/drawing'
import { findRomModel, ROM_MODELS, romModelOf } from '@shared/systems/eurosignal/rom/models'
import { parseLinks, readRom } from '@shared/systems/eurosignal/rom/read'
import { suggestRoms } from '@shared/systems/eurosignal/rom/suggest'
import { romSvg } from '@shared/systems/eurosignal/rom/svg'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

const design = (key: string, ids: string, fillUnused = false) =>
  designRom(romModelOf(key), ids.split(' '), { fillUnused })
const read = (key: string, text: string) =>
  readRom(romModelOf(key), parseLinks(romModelOf(key), text))
const notesOf = (result: { notes: { text: string }[] }) => result.notes.map((n) => n.text).join(' ')

describe('the published chips', () => {
  it.each([
    ['fre3', '777777', 'A17–K14, A16–K2, A9–K2, A6–K4, A17–K13, A16–K11'],
    [
      'fre3',
      '773002 773003 773004 773005',
      'K14: 17, 9; K1: 17, 9; K2: 16, 8, 9; K4: 6, 7, 8, 9; K13: 16, 6; K12: 16, 6; K11: 16, 18, 17, 8, 9; K10: 16, 15, 17, 7, 9',
    ],
    ['e299', '773003', 'A1–K11, A14–K3, A14–K4, A9–K5'],
    ['e299', '113377', 'A1–K12, A14–K3, A8–K11'],
    ['e300', '102080', 'A18–K2, A7–K12, A9–K10'],
    ['fu20', '010101', 'A8–K13, A9–K13, A16–K1, A6–K14, A7–K14'],
    ['fu20', '010201', 'A8–K13, A9–K12, A16–K1, A8–K14'],
    ['es1', '471159', 'I–4, II–7, III–1, IV–Repeat, V–5, VI–9'],
  ])('%s with %s', (key, ids, parts) => {
    expect(design(key, ids).links.sort()).toEqual(parseLinks(romModelOf(key), parts).sort())
    expect(read(key, parts)).toMatchObject({ ids: ids.split(' '), notes: [] })
  })
})

describe.each(ROM_MODELS)('$key', (model) => {
  it('reads back what it designs, or refuses it', () => {
    const digits = (length: number) => fc.stringMatching(new RegExp(`^[0-9]{${length}}$`))
    const ends = fc.array(digits(3), { minLength: 1, maxLength: model.mostIds })
    let designed = 0
    const property = fc.property(digits(6), ends, (base, list) => {
      const vary = ([first, fifth, sixth]: string) =>
        model.key === 'e299'
          ? (Number(first) < 7 ? base[0] : first) + base.slice(1, 5) + sixth
          : first + base.slice(1, 4) + fifth + sixth
      const ids = [...new Set(list.map(vary))]
      let links
      try {
        links = designRom(model, ids, { fillUnused: true }).links
      } catch (error) {
        return ids.length > 1 && /cannot share/.test(String(error))
      }
      designed++
      expect(readRom(model, links).ids.sort()).toEqual(ids.sort())
    })
    fc.assert(property, { seed: 7, numRuns: 400 })
    expect(designed).toBeGreaterThan(250)
  })

  it('is found by the name of each of its pagers', () => {
    for (const name of model.pagers) expect(findRomModel(` ${name.toUpperCase()}`)).toBe(model)
  })

  it('draws every place as a crossing of its own, inside the picture', () => {
    const { links } = designRom(model, ['123455'])
    const { crossings, width, height } = drawRom(model, links)
    const fitted = crossings.filter((crossing) => crossing.fitted).map(({ link }) => link)
    expect(fitted.sort()).toEqual([...links].sort())
    expect(crossings.map(({ link }) => link)).toEqual(
      expect.arrayContaining(model.places.flatMap((place) => place.links)),
    )
    for (const a of crossings) {
      expect(a.x + a.width <= width && a.y + a.height <= height).toBe(true)
      const near = crossings.filter(
        (b) => Math.abs(a.x - b.x) < a.width && Math.abs(a.y - b.y) < a.height,
      )
      expect(near).toEqual([a])
    }
    const svg = romSvg(model, { ids: ['<b>'], links, notes: [] })
    expect(svg).toContain(links[0])
    expect(svg).not.toMatch(/NaN|undefined|<b>/)
  })
})

describe('design', () => {
  it.each([
    ['fre-2', 'e299'],
    ['ES 5', 'fre3'],
    ['es1/2', 'es1'],
    ['crp3000.1', 'fu20'],
    ['Bosch', undefined],
    ['', undefined],
  ])('"%s" is the family %s', (name, key) => expect(findRomModel(name)?.key).toBe(key))

  it.each([
    ['fre3', '123456 124456', /digits 2, 3, 4 once.*digit 3 is 3 in one and 4 in the other/],
    ['e300', '113456 213456', /digit 2 is Repeat in one and 1 in the other/],
    ['e299', '123456 123466', /digit 5 is 5 in one and 6/],
    ['e299', '193456 293456 393456', /two first digits/],
    ['e299', '193456 193457 193458 293456', /each serves two/],
    ['fre3', '123450 123451 123452 123453 123454', /room for only 4/],
    ['fu20', '123456 123457', /only one ID are established/],
    ['es1', '123456 123457', /room for only 1/],
    ['fu20', '12345C', /C of 12345C has no established value/],
    ['fre3', '12345A', /no established value/],
    ['es1', '12345A', /no track/],
  ])('%s refuses %s', (key, ids, reason) => {
    expect(() => design(key, ids)).toThrow(UsageError)
    expect(() => design(key, ids)).toThrow(reason)
  })

  it('lets IDs with different digits but the same tones share a chip', () => {
    expect(read('fre3', design('fre3', '113456 223456').links.join()).ids).toEqual([
      '113456',
      '223456',
    ])
  })

  it('stores the spare digits of the FU 20, and their sum', () => {
    const { links } = design('fu20', 'abeeba')
    // 10 + 11 + 12 + 14 + 11 + 10 = 68, bits 2 and 6.
    expect(links.filter((link) => link.endsWith('K14'))).toEqual(['A8-K14', 'A17-K14'])
    expect(read('fu20', links.join()).ids).toEqual(['ABEEBA'])
  })

  it('says what an E299 holds besides, and what rests on an assumption', () => {
    expect(notesOf(design('e299', '123456'))).toMatch(/also holds 123455/)
    expect(design('e299', '123456', true).notes).toEqual([])
    expect(design('e299', '193456 293456').notes).toEqual([])
    const doubtful = design('e299', '193456 293457')
    expect(notesOf(doubtful)).toMatch(/Assumed/)
    expect(read('e299', doubtful.links.join()).possibleIds).toEqual(['293456', '193457'])
    expect(read('e299', design('e299', '193456 193457').links.join()).possibleIds).toEqual([])
  })
})

describe('reading', () => {
  it.each([
    ['fu20', 'A8-K13 A9-K13 A16-K1 A6-K14', /sum is 1, but .* add up to 3/],
    ['fu20', 'a7k1', /A7-K1 is not established/],
    ['fre3', '17-14', /ID 1: Digit 2 holds no known tone/],
    ['e300', 'K2-A18', /Digits 2 and 3 hold one tone/],
    ['es1', 'I-R II-7 III-1 IV-R V-5 VI-9', /Digit 1 is Repeat/],
    ['es1', 'I-4 I-5 II-7 III-1 IV-R V-5 VI-9', /Digit 1 holds no known tone/],
  ])('%s explains %s', (key, parts, note) => expect(notesOf(read(key, parts))).toMatch(note))

  it.each(ROM_MODELS)('finds nothing in an empty $key', (model) => {
    expect(readRom(model, [])).toMatchObject({ ids: [], notes: [] })
  })

  it.each([
    ['fre3', 'A14-K17', /wrong way round/],
    ['e299', 'A17-K2', /14 pins/],
    ['e300', '17', /no diode/],
    ['es1', 'VII-1', /no bridge/],
  ])('%s refuses %s', (key, parts, reason) => expect(() => read(key, parts)).toThrow(reason))
})

describe('suggestions', () => {
  it.each([
    ['fre3', [6, 10, 14, 18]],
    ['e299', [3, 5, 6, 7]],
    ['e300', [3, 4, 5, 6]],
    ['fu20', [4]],
  ])('for %s need %j diodes', (key, fewest) => {
    const best = fewest.map((_, index) => suggestRoms(romModelOf(key), index + 1)[0])
    expect(best.map(({ links }) => links.length)).toEqual(fewest)
    expect(best.map(({ ids }) => ids.length)).toEqual(fewest.map((_, index) => index + 1))
  })
})

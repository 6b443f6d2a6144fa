import { sum } from '../../../dsp/sum'
import { UsageError } from '../../../base/errors'
import { ID_LENGTH, REPEAT } from '../tone-plan'
import { checkCount, commonDigits, designRom, type RomDesign } from './design'
import { linksOfCode, type RomModel } from './model'

/**
 * Every family has enough tones of one or two diodes that no ID of a cheapest set needs more than
 * this many diodes above the cheapest single ID.
 */
const SLACK_DIODES = 2
/** The estimate leaves out a sum and doubled places, so more sets are designed than shown. */
const SHORTLIST = 200

interface Priced {
  id: string
  tones: string
  diodes: number
}

/** The sets of `count` decimal IDs that need the fewest diodes, cheapest first. */
export function suggestRoms(model: RomModel, count = 1, limit = 10): RomDesign[] {
  if (model.layout.kind === 'board') {
    throw new UsageError(`The ${model.pagers[0]} has no diodes: every ID takes six bridges`)
  }
  checkCount(model, count)
  const prices = new Map(
    [...model.codes]
      .filter(([tone]) => tone === REPEAT || /\d/.test(tone))
      .map(([tone, code]) => [tone, linksOfCode(model.places[0].links, code).length]),
  )
  let least = 0
  while (idsWithin(prices, least).length === 0) least++
  const ids = idsWithin(prices, least + SLACK_DIODES).sort((a, b) => a.diodes - b.diodes)

  // IDs that differ in the first digit would rest on a pairing that is not established.
  const sharedDigits = [...commonDigits(model), ...(model.pairingDoubt ? [1] : [])]
  const groups = new Map<string, Priced[]>()
  for (const one of ids) {
    const key = count === 1 ? one.id : sharedDigits.map((digit) => one.tones[digit - 1]).join('')
    groups.set(key, [...(groups.get(key) ?? []), one].slice(0, count))
  }
  const priceOf = (set: Priced[]) => {
    const shared = sharedDigits.map((digit) => prices.get(set[0].tones[digit - 1]) ?? 0)
    return sum(set.map((one) => one.diodes)) - (count - 1) * sum(shared)
  }
  return [...groups.values()]
    .filter((set) => set.length === count)
    .map((set) => ({ ids: set.map((one) => one.id), price: priceOf(set) }))
    .sort((a, b) => a.price - b.price)
    .slice(0, Math.max(SHORTLIST, limit))
    .map((set) => designRom(model, set.ids))
    .sort((a, b) => a.links.length - b.links.length)
    .slice(0, limit)
}

/** Every ID whose tones together take at most `budget` diodes. */
function idsWithin(prices: Map<string, number>, budget: number): Priced[] {
  let found: Priced[] = [{ id: '', tones: '', diodes: 0 }]
  for (let digit = 0; digit < ID_LENGTH; digit++) {
    found = found.flatMap(({ id, tones, diodes }) =>
      [...prices]
        .filter(([tone, price]) => diodes + price <= budget && tone !== (tones.at(-1) ?? REPEAT))
        .map(([tone, price]) => ({
          id: id + (tone === REPEAT ? id.slice(-1) : tone),
          tones: tones + tone,
          diodes: diodes + price,
        })),
    )
  }
  return found
}

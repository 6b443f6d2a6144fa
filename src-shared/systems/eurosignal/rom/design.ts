import { UsageError } from '../../../base/errors'
import { parseId, toneSymbolsOf } from '../identity'
import { REPEAT } from '../tone-plan'
import { linksOfCode, toneName, type Link, type Note, type Place, type RomModel } from './model'
import { readRom, sumOfCodes } from './read'

export interface RomDesign {
  ids: string[]
  /** ID by ID and digit by digit. */
  links: Link[]
  /** About this design; the family's own are in the model. */
  notes: Note[]
}

interface Wanted {
  id: string
  tones: string
}

/** Throws a UsageError that explains why these IDs cannot be on one chip. */
export function designRom(
  model: RomModel,
  typedIds: readonly string[],
  options: { fillUnused?: boolean } = {},
): RomDesign {
  const ids = [...new Set(typedIds.map((id) => parseId(id)))]
  const wanted = ids.map((id) => ({ id, tones: toneSymbolsOf(id) }))
  checkCount(model, ids.length)
  for (const one of wanted) checkTones(model, one, wanted[0])
  const slots = model.pairingDoubt ? arrangeInPairs(model, wanted) : wanted

  const inOrder = [...model.places].sort((a, b) => a.slots[0] - b.slots[0] || a.digit - b.digit)
  const links = inOrder.flatMap((place) => {
    const owner = place.slots.map((slot) => slots.at(slot - 1)).find((one) => one)
    const unused = options.fillUnused ? model.filler : undefined
    const code = owner ? model.codes.get(owner.tones[place.digit - 1]) : unused
    return linksOfCode(place.links, code ?? 0)
  })
  links.push(...linksOfCode(model.checksum ?? [], sumOfCodes(model, new Set(links))))
  return { ids, links, notes: notesOn(model, wanted, links) }
}

export function checkCount(model: RomModel, count: number): void {
  if (count < 1) throw new UsageError('Give at least one ID')
  if (count <= model.mostIds) return
  const limit =
    model.layout.kind === 'matrix' && model.mostIds === 1
      ? 'the places of only one ID are established'
      : `there is room for only ${model.mostIds}`
  throw new UsageError(`${count} IDs cannot share one ${model.pagers[0]}: ${limit}`)
}

/** The digits that have one place for all IDs. */
export function commonDigits(model: RomModel): number[] {
  const isCommon = (place: Place) => place.slots.length >= model.mostIds
  return model.places
    .filter(isCommon)
    .map((place) => place.digit)
    .sort()
}

function checkTones(model: RomModel, one: Wanted, first: Wanted): void {
  const unknown = [...one.tones].find((tone) => !model.codes.has(tone))
  if (unknown) {
    const reason = model.layout.kind === 'board' ? 'has no track' : 'has no established value'
    throw new UsageError(`The digit ${unknown} of ${one.id} ${reason} in the ${model.pagers[0]}`)
  }
  const common = commonDigits(model)
  const digit = common.find((place) => one.tones[place - 1] !== first.tones[place - 1])
  if (digit === undefined) return
  const tones = [first, one].map((wanted) => wanted.tones[digit - 1])
  const hint = tones.includes(REPEAT)
    ? ' (a digit equal to the tone before it is sent as Repeat)'
    : ''
  throw new UsageError(
    `${first.id} and ${one.id} cannot share a chip: the ${model.pagers[0]} stores digits ` +
      `${common.join(', ')} once for all IDs, and digit ${digit} is ` +
      `${toneName(tones[0])} in one and ${toneName(tones[1])} in the other${hint}`,
  )
}

/** Two slots share each first digit. Where it can, this makes their true pairing irrelevant. */
function arrangeInPairs(model: RomModel, wanted: Wanted[]): (Wanted | undefined)[] {
  const firsts = [...new Set(wanted.map(({ id }) => id[0]))]
  const groups = firsts.map((first) => wanted.filter(({ id }) => id[0] === first))
  if (groups.length === 1) {
    // A second ID may lie in a place that the other first digit serves, so both are filled.
    return wanted.length === 2 ? [wanted[0], undefined, wanted[1]] : wanted
  }
  if (groups.length > 2 || groups.some((group) => group.length > 2)) {
    throw new UsageError(
      `${wanted.map(({ id }) => id).join(', ')} cannot share a chip: the ${model.pagers[0]} ` +
        'stores two first digits, and each serves two IDs',
    )
  }
  return groups.flatMap((group) => [group[0], group.at(-1)])
}

function notesOn(model: RomModel, wanted: Wanted[], links: Link[]): Note[] {
  const notes: Note[] = []
  const reading = readRom(model, links)
  const extras = reading.ids.filter((id) => !wanted.some((one) => one.id === id))
  if (extras.length > 0) {
    const text = `An empty place reads as Repeat, so this chip also holds ${extras.join(', ')} unless the unused places are filled.`
    notes.push({ kind: 'warning', text })
  }
  const differ = (index: number) =>
    wanted.some(({ tones }) => tones.at(index) !== wanted[0].tones.at(index))
  if (model.pairingDoubt && differ(0) && differ(-1)) {
    notes.push({ kind: 'doubt', text: model.pairingDoubt })
  }
  return notes
}

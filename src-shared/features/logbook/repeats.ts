/** A longer silence makes the next transmission a page of its own. */
const LONGEST_GAP_SECONDS = 15
/** Transmissions of one page agree in all of these, as far as they have them. */
const SAME_FIELDS = ['system', 'direction', 'channel', 'text', 'type', 'number', 'function']

interface Transmission {
  kind: 'page' | 'call'
  recipient: string
}

/** Gathers the transmissions of each page, and the call made of them. All is oldest first. */
export function foldRepeats<Entry extends Transmission>(
  entries: readonly Entry[],
  secondsOf: (entry: Entry) => number,
): Entry[][] {
  const groups: Entry[][] = []
  const openByRecipient = new Map<string, Entry[][]>()
  for (const entry of entries) {
    const isRecent = (group: Entry[]) =>
      secondsOf(entry) - secondsOf(group[group.length - 1]) <= LONGEST_GAP_SECONDS
    const open = openByRecipient.get(entry.recipient)?.filter(isRecent) ?? []
    const own = open.find(([first]) => isRepeat(first, entry))
    own?.push(entry)
    if (!own) {
      const group = [entry]
      groups.push(group)
      open.push(group)
    }
    openByRecipient.set(entry.recipient, open)
  }
  return groups
}

function isRepeat(one: object, other: object): boolean {
  return SAME_FIELDS.every((field) => Reflect.get(one, field) === Reflect.get(other, field))
}

/** A call is no transmission of its own, unless none of its repeats could be read. */
function transmissionCount(group: readonly Transmission[]): number {
  return Math.max(1, group.filter(({ kind }) => kind === 'page').length)
}

/** A line of a table: an entry, or the head of several, which follow it while it is unfolded. */
export interface FoldedRow<Entry> {
  entry: Entry
  group?: { transmissions: number; isUnfolded: boolean }
  isMember?: boolean
}

export function foldedRows<Entry extends Transmission>(
  groups: readonly Entry[][],
  isUnfolded: (first: Entry) => boolean,
): FoldedRow<Entry>[] {
  return groups.flatMap((entries): FoldedRow<Entry>[] => {
    const [entry] = entries
    if (entries.length === 1) return [{ entry }]
    const group = { transmissions: transmissionCount(entries), isUnfolded: isUnfolded(entry) }
    const members = group.isUnfolded ? entries : []
    return [{ entry, group }, ...members.map((member) => ({ entry: member, isMember: true }))]
  })
}

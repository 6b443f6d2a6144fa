import type { BatchView, WordView } from '@shared/paging/batch-view'

export interface RoleStyle {
  name: string
  mark: string
  colour: string
}

/** How a system's batches are drawn. */
export interface BatchLayout<View extends BatchView = BatchView> {
  /** The system's own word, capitalised: `Batch` or `Frame`. */
  noun: string
  roles: Record<string, RoleStyle>
  /** The roles that the legend explains. */
  legend: readonly string[]
  /** The last row is full. */
  columns: number
  wordBits: number
  informationBits: number
  /** What tells it from its neighbours, besides its time. */
  nameOf(batch: View): string
  carriesPages(batch: View): boolean
  /** What stands in a word's cell in place of its role's mark. */
  markOf(word: WordView): string | undefined
  keyingOf(batch: View): { bitsPerSymbol: number; deviationHz: number }
}

/** A word's bits in the order sent. */
export function bitsOf({ value, heard }: WordView, wordBits: number) {
  return Array.from({ length: wordBits }, (_, place) => {
    const shift = wordBits - 1 - place
    return { value: (value >> shift) & 1, isChanged: (((value ^ heard) >> shift) & 1) === 1 }
  })
}

const counted = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`

export function describeCondition({ role, lost, correctedBits }: WordView): string {
  if (role === 'silent') return 'not sent'
  if (lost) return 'lost'
  if (correctedBits === 0) return 'clean'
  return `${counted(correctedBits, 'bit')} corrected`
}

export function describeErrors({ words }: BatchView): string {
  const correctedBits = words.reduce((sum, word) => sum + word.correctedBits, 0)
  const lostWords = words.filter(({ lost }) => lost).length
  return `${counted(correctedBits, 'bit')} corrected, ${counted(lostWords, 'word')} lost`
}

import type { BatchView, WordRole, WordView } from '@shared/systems/ermes/inspection'

export const ROLES: Record<WordRole, { name: string; mark: string; colour: string }> = {
  preamble: { name: 'Preamble', mark: 'P', colour: '--series-5' },
  sync: { name: 'Sync', mark: 'S', colour: '--series-5' },
  system: { name: 'System information', mark: 'SI', colour: '--series-1' },
  address: { name: 'Address', mark: 'A', colour: '--series-4' },
  terminator: { name: 'Terminator', mark: 'T', colour: '--muted' },
  delimiter: { name: 'Delimiter', mark: '·', colour: '--line' },
  header: { name: 'Header', mark: 'H', colour: '--series-2' },
  data: { name: 'Message', mark: 'M', colour: '--series-3' },
  filler: { name: 'Unclaimed', mark: '?', colour: '--line-strong' },
  silent: { name: 'Carrier off', mark: '', colour: '--panel' },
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

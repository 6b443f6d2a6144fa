import type { BatchView, WordRole, WordView } from '@shared/ermes/inspection'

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

export function describeCondition({ role, lost, correctedBits }: WordView): string {
  if (role === 'silent') return 'not sent'
  if (lost) return 'lost'
  if (correctedBits === 0) return 'clean'
  return `${correctedBits} ${correctedBits === 1 ? 'bit' : 'bits'} corrected`
}

export function describeErrors({ words }: BatchView): string {
  const correctedBits = words.reduce((sum, word) => sum + word.correctedBits, 0)
  return `${correctedBits} bits corrected, ${words.filter(({ lost }) => lost).length} words lost`
}

// A PortaPack writes the rate and the centre of NAME.C16 or NAME.C8 into NAME.TXT.
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { plainCause } from '../file-errors'
import { pathOnDisk, readWhole } from './byte-source'
import type { Container } from './container'

const ENDING = /\.c(8|16)$/i
const MOST_TEXT_BYTES = 65_536

export async function portapackFacts(path: string): Promise<Pick<Container, 'facts' | 'warnings'>> {
  const companions = ENDING.test(path)
    ? ['.TXT', '.txt'].map((own) => path.replace(ENDING, own))
    : []
  const companion = companions.find((each) => existsSync(pathOnDisk(each)))
  if (!companion) return { facts: {}, warnings: [] }
  const bytes = await readWhole(companion, MOST_TEXT_BYTES).catch((error) => {
    throw new Error(`${basename(companion)} beside it cannot be read: ${plainCause(error)}`)
  })
  // Its tables are large, and would slow the start for every other kind of file.
  const { decodeText } = await import('../../store/decode-text')
  const { text } = decodeText(bytes)
  const warnings: string[] = []
  const hertz = (name: string) => {
    const value = new RegExp(`^\\s*${name}\\s*=(.*)$`, 'im').exec(text)?.[1].trim()
    if (value === undefined || /^\d+(\.0+)?$/.test(value)) return Number(value) || undefined
    warnings.push(
      `In ${basename(companion)}, ${name} is no whole number of hertz, and was not used.`,
    )
  }
  return { facts: { rateHz: hertz('sample_rate'), centerHz: hertz('center_frequency') }, warnings }
}

import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { missingPackages } from '../../scripts/system-packages.js'

const SAMPLES = process.env.FUNKRUF_SAMPLES ?? resolve('../shared/samples')

/** An outside recording. They are not ours to commit, so they lie beside the checkout. */
export const samplePath = (name: string) => resolve(SAMPLES, name)

/** Says why a suite is skipped. With CI=true a skip is a failure. */
export function skipBecause(reason: string): true {
  if (process.env.CI === 'true') throw new Error(`${reason}, and CI allows no skipped suite`)
  console.warn(`SKIPPED: ${reason}`)
  return true
}

/** For `describe.skipIf(lacks('sox'))`; takes the names in scripts/system-packages.js. */
export function lacks(...packages: string[]): boolean {
  const missing = missingPackages(packages)
  return missing.length > 0 && skipBecause(`this suite needs ${missing.join(', ')}`)
}

export function lacksSamples(): boolean {
  return !existsSync(SAMPLES) && skipBecause(`no recordings in ${SAMPLES} (set FUNKRUF_SAMPLES)`)
}

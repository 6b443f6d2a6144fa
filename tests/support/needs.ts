import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { missingPackages } from '../../scripts/system-packages.js'

const SAMPLES = process.env.FUNKRUF_SAMPLES ?? resolve('../shared/samples')

/** An outside recording. They are not ours to commit, so they lie beside the checkout. */
export const samplePath = (name: string) => resolve(SAMPLES, name)

/** For `describe.skipIf(lacks('sox'))`; takes the names in scripts/system-packages.js. */
export function lacks(...packages: string[]): boolean {
  const missing = missingPackages(packages)
  if (missing.length === 0) return false
  const reason = `this suite needs ${missing.join(', ')}`
  if (process.env.CI === 'true') throw new Error(`${reason}, which CI should have installed`)
  console.warn(`SKIPPED: ${reason}`)
  return true
}

/** Every kind of test also runs on signals that it makes, so a clone without them passes. */
export function lacksSamples(): boolean {
  if (existsSync(SAMPLES)) return false
  console.warn(`SKIPPED: no recordings in ${SAMPLES} (set FUNKRUF_SAMPLES)`)
  return true
}

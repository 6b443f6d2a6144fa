import { UsageError } from '@shared/base/errors'
import { statSync } from 'node:fs'
import { resolve } from 'node:path'

const SIGMF_ENDING = /\.sigmf-(meta|data)$/i

export const isSigmfPair = (path: string): boolean => SIGMF_ENDING.test(path)

export function sigmfPair(path: string): { meta: string; data: string } {
  const stem = path.replace(SIGMF_ENDING, '')
  const sibling = (ending: string) => (path.toLowerCase().endsWith(ending) ? path : stem + ending)
  return { meta: sibling('.sigmf-meta'), data: sibling('.sigmf-data') }
}

/** All the files that a path stands for. */
export function filesOf(path: string): string[] {
  return isSigmfPair(path) ? Object.values(sigmfPair(path)) : [path]
}

/** Throws if writing `output` would change an input, under any name or link. */
export function protectInputs(output: string, inputs: readonly string[], what = 'the input'): void {
  const taken = new Set(inputs.flatMap(filesOf).map(identityOf))
  if (filesOf(output).some((path) => taken.has(identityOf(path)))) {
    throw new UsageError(`${output} is ${what}, which is never overwritten; choose another name`)
  }
}

function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true })
    return `${dev}:${ino}`
  } catch {
    return resolve(path)
  }
}

import { messageOf } from '@shared/base/errors'
import { createRequire } from 'node:module'

/** Loads a package with a binary when it is first needed, so that all else works without it. */
export function loadNative<Module>(name: string): Module {
  try {
    return createRequire(__filename)(name) as Module
  } catch (error) {
    throw new Error(`Cannot load ${name}: ${messageOf(error).split('\n')[0]}`, { cause: error })
  }
}

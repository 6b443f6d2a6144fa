import { requireLabSize } from '@shared/features/lab/run'
import { readFileSync, statSync } from 'node:fs'
import { plainCause } from '../../files/formats/file-errors'
import { decodeText } from '../../files/store/decode-text'

/** Reads an experiment or a run, also as Windows saves text. An error names the file. */
export function readLabFile<Data>(path: string, parse: (text: string) => Data): Data {
  try {
    requireLabSize(statSync(path).size)
    return parse(decodeText(readFileSync(path)).text)
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${plainCause(error)}`, { cause: error })
  }
}

import { messageOf } from '@shared/errors'
import { readFileSync, statSync } from 'node:fs'

const MOST_BYTES = 10_000_000

/** Reads an experiment or a run, also as Windows saves text. An error names the file. */
export function readLabFile<Data>(path: string, parse: (text: string) => Data): Data {
  try {
    if (statSync(path).size > MOST_BYTES) throw new Error('It is too large to come from the Lab')
    return parse(decode(readFileSync(path)))
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${messageOf(error)}`, { cause: error })
  }
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le')
  return bytes.toString('utf8')
}

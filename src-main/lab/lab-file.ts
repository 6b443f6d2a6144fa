import { messageOf } from '@shared/errors'
import { requireLabSize } from '@shared/lab/run'
import { readFileSync, statSync } from 'node:fs'

/** Reads an experiment or a run, also as Windows saves text. An error names the file. */
export function readLabFile<Data>(path: string, parse: (text: string) => Data): Data {
  try {
    requireLabSize(statSync(path).size)
    return parse(decode(readFileSync(path)))
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${messageOf(error)}`, { cause: error })
  }
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le')
  return bytes.toString('utf8')
}

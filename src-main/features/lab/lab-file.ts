import { MOST_FILE_BYTES } from '@shared/features/lab/run'
import { plainCause } from '../../files/formats/file-errors'
import { readWhole } from '../../files/formats/read/byte-source'
import { decodeText } from '../../files/store/decode-text'

/** Reads an experiment or a run, also as Windows saves text. An error names the file. */
export async function readLabFile<Data>(
  path: string,
  parse: (text: string) => Data,
): Promise<Data> {
  try {
    return parse(decodeText(await readWhole(path, MOST_FILE_BYTES)).text)
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${plainCause(error)}`, { cause: error })
  }
}

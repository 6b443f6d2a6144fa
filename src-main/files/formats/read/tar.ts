import type { ByteSource } from './byte-source'

const BLOCK_BYTES = 512
const MOST_ENTRIES = 10_000
const LONGEST_EXTENSION_BYTES = 65_536

export interface TarEntry {
  name: string
  start: number
  size: number
}

/** The plain files of a POSIX or GNU archive, found without reading their contents. */
export async function* tarEntries(bytes: ByteSource): AsyncGenerator<TarEntry> {
  let position = 0
  let extended: Partial<TarEntry> = {}
  for (let count = 0; count < MOST_ENTRIES; count++) {
    const header = await bytes.read(position, BLOCK_BYTES)
    if (header.length < BLOCK_BYTES || header[0] === 0) return
    const type = text(header, 156, 1)
    const folder = text(header, 257, 6) === 'ustar' ? text(header, 345, 155) : ''
    const name = (folder && `${folder}/`) + text(header, 0, 100)
    const entry = { name, size: sizeOf(header), ...extended, start: position + BLOCK_BYTES }
    if (!(Number.isSafeInteger(entry.size) && entry.size >= 0)) {
      throw new Error('the archive has a damaged entry')
    }
    extended = {}
    if (type === 'x' || type === 'L') {
      const body = await bytes.read(entry.start, Math.min(entry.size, LONGEST_EXTENSION_BYTES))
      extended = type === 'x' ? readPax(body.toString()) : { name: text(body, 0, body.length) }
    } else if (type === '0' || type === '') {
      yield entry
    }
    position = entry.start + Math.ceil(entry.size / BLOCK_BYTES) * BLOCK_BYTES
  }
  throw new Error(`the archive has more than ${MOST_ENTRIES} entries`)
}

function text(block: Buffer, at: number, length: number): string {
  return block.toString('utf8', at, at + length).split('\0')[0]
}

/** Octal, or from 8 GiB on binary behind a set top bit. */
function sizeOf(header: Buffer): number {
  const isBinary = header[124] === 0x80
  return isBinary ? Number(header.readBigUInt64BE(128)) : parseInt(text(header, 124, 12), 8)
}

function readPax(records: string): Partial<TarEntry> {
  const name = /^\d+ path=(.*)$/m.exec(records)?.[1]
  const size = /^\d+ size=(\d+)$/m.exec(records)?.[1]
  return { ...(name && { name }), ...(size && { size: Number(size) }) }
}

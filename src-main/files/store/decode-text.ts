import iconv from 'iconv-lite'

const SNIFFED_BYTES = 512

/** Reads text as editors and spreadsheets save it. Windows-1252 is the guess if nothing else fits. */
export function decodeText(bytes: Buffer): { text: string; isGuess: boolean } {
  const wide = utf16Order(bytes)
  if (wide) return { text: iconv.decode(bytes, wide), isGuess: false }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), isGuess: false }
  } catch {
    return { text: iconv.decode(bytes, 'windows-1252'), isGuess: true }
  }
}

function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  // Without a mark: in Latin text, every other byte is zero.
  const start = bytes.subarray(0, SNIFFED_BYTES)
  const isOftenZero = (parity: number) =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length > start.length / 4
  if (isOftenZero(1)) return 'utf-16le'
  return isOftenZero(0) ? 'utf-16be' : undefined
}

import type { ByteSource } from './byte-source'

/** A stretch of a file. Its size is infinite if it runs to the end of a pipe. */
export interface Piece {
  start: number
  size: number
}

interface PlacedPiece extends Piece {
  /** Where it begins once the pieces are joined. */
  position: number
}

const NOTHING = Buffer.alloc(0)
/** Of a pipe, so many pieces behind the one being read are forgotten together. */
const FORGOTTEN_AT_ONCE = 1024

/** Samples that lie between headers, joined. In a pipe, each piece is sought when it is needed. */
export class SplicedBytes implements ByteSource {
  size?: number
  private readonly pieces: PlacedPiece[] = []
  private end = 0
  private room = NOTHING

  static async join(bytes: ByteSource, pieces: AsyncIterator<Piece, void> | Iterator<Piece, void>) {
    const spliced = new SplicedBytes(bytes, pieces)
    if (bytes.size === undefined) return spliced
    while (await spliced.findNext());
    spliced.size = spliced.end
    return spliced
  }

  private constructor(
    private readonly bytes: ByteSource,
    private readonly coming: AsyncIterator<Piece, void> | Iterator<Piece, void>,
  ) {}

  get canRewind(): boolean {
    return this.bytes.canRewind
  }

  async read(position: number, length: number, least = length): Promise<Buffer> {
    const enough = this.size === undefined ? least : length
    const first = await this.readInPiece(position, length, enough)
    if (first.length >= enough || first.length === 0) return first

    if (this.room.length < length) this.room = Buffer.allocUnsafeSlow(length)
    let filled = first.copy(this.room)
    while (filled < enough) {
      const part = await this.readInPiece(position + filled, length - filled, enough - filled)
      if (part.length === 0) break
      filled += part.copy(this.room, filled)
    }
    return this.room.subarray(0, filled)
  }

  close(): Promise<void> {
    return this.bytes.close()
  }

  private async readInPiece(position: number, length: number, least: number): Promise<Buffer> {
    while (position >= this.end) if (!(await this.findNext())) return NOTHING
    const index = this.indexAt(position)
    const piece = this.pieces[index]
    if (!this.canRewind && index > FORGOTTEN_AT_ONCE) this.pieces.splice(0, FORGOTTEN_AT_ONCE)
    const offset = position - piece.position
    const left = piece.size - offset
    return this.bytes.read(piece.start + offset, Math.min(length, left), Math.min(least, left))
  }

  private async findNext(): Promise<boolean> {
    const next = await this.coming.next()
    if (next.done) return false
    if (next.value.size > 0) {
      this.pieces.push({ ...next.value, position: this.end })
      this.end += next.value.size
    }
    return true
  }

  private indexAt(position: number): number {
    let [low, high] = [0, this.pieces.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (this.pieces[middle].position <= position) low = middle
      else high = middle - 1
    }
    return low
  }
}

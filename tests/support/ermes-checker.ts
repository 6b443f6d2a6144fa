// Holds a signal against the rules of the air interface, word by word. It is written apart from
// src-shared and uses nothing from there, so that the two cannot share a mistake.
import assert from 'node:assert/strict'

/** The checker reads audio at this rate, from the start of a subsequence. */
export const CHECKED_FORMAT = { kind: 'audio', rateHz: 37_500 } as const

const OFF = -1
const APT = 0x24e188e4
const MD = 0x3579fbbb
const FIRST_TYPES = 'ABPCODNEMFLGKHJI'
const CHECK_BITS = 'F08 784 3C2 1E1 D96 6CB E03 A67 855 94C 4A6 253 C4F B41 8C6 463 F57 ACD'
  .split(' ')
  .map((row) => parseInt(row, 16))
const TYPES = ['tone', 'numeric', 'alpha', 'transparent']
const UNIT_BITS = [0, 4, 7, 1]

export function sliceWords(audio: Float32Array): number[] {
  const words: number[] = []
  for (let start = 0; start + 180 <= audio.length; start += 180) {
    let word = 0
    for (let at = start + 6; at < start + 180; at += 12) {
      const level = audio[at] / 0.7
      word = (word << 2) | (level > 0 ? 2 : 0) | (Math.abs(level) < 2 / 3 ? 1 : 0)
    }
    words.push(Math.abs(audio[start + 90]) < 0.01 ? OFF : word)
  }
  return words
}

function informationBits(word: number): string {
  const check = CHECK_BITS.reduce((sum, row, bit) => sum ^ (((word >> (29 - bit)) & 1) * row), 0)
  assert.equal(word & 0xfff, check, 'a codeword')
  return (word >> 12).toString(2).padStart(18, '0')
}

/** Cuts fields of these widths off the front of a string of bits. */
function fields(bits: string, ...widths: number[]): number[] {
  let at = 0
  return widths.map((width) => parseInt(bits.slice(at, (at += width)), 2))
}

function messagePartition(onAir: number[]): number[] {
  const words = onAir.map(() => 0)
  for (let bit = 0; bit < 30 * onAir.length; bit++) {
    const word = 9 * Math.floor(bit / 270) + (bit % 9)
    words[word] = (words[word] << 1) | ((onAir[Math.floor(bit / 30)] >> (29 - (bit % 30))) & 1)
  }
  return words
}

/** The data without its terminator and fill. */
function stripped(category: number, bits: string): string {
  if (category === 0) assert.equal(bits, '', 'a tone page has no data')
  const pattern = [
    /^()$/,
    /^((?:.{4})*?)(?:1011)*(?:10)?$/,
    /^((?:.{7})*?)(?:0010001)+(?:0|00|001|0010|00100|001000)?$/,
    /^(.*)10{0,17}$/,
  ][category]
  const found = pattern.exec(bits)
  assert.ok(found, 'the terminator and fill of the category')
  return found[1]
}

export class AirChecker {
  /** What the pagers got. `data` is a string of bits. */
  pages = []
  /** The system information and addresses of each batch. */
  batches = []
  private open
  private woken = []
  private pointers = new Map()
  private pointerUsed = new Map()
  private parts = new Map()

  constructor(
    private channel: number,
    private startUtcMs: number,
  ) {}

  /** Takes whole subsequences. */
  read(audio: Float32Array): this {
    const words = sliceWords(audio)
    for (let at = 0; at < words.length;) {
      const length = this.batches.length % 16 === 15 ? 190 : 154
      this.readBatch(words.slice(at, (at += length)))
    }
    return this
  }

  /** Nothing may be left half sent. */
  finish(): this {
    assert.deepEqual([this.open, this.pointers.size, this.parts.size], [undefined, 0, 0])
    assert.deepEqual(this.woken, [], 'every initial address is followed by its message')
    return this
  }

  private readBatch(words: number[]) {
    const index = this.batches.length
    assert.deepEqual(words.slice(0, 2), [0x08888888, 0x2288282a])
    const system = words.slice(2, 5).map(informationBits).join('')
    const [country, operator, area, eti, bai, fsi, cycle, ssn, type, ssit, field] = fields(
      system,
      ...[7, 3, 6, 1, 1, 5, 6, 3, 4, 4, 14],
    )
    const time = new Date(this.startUtcMs + 12_000 * Math.floor(index / 16))
    assert.deepEqual([cycle, ssn], [time.getUTCMinutes(), time.getUTCSeconds() / 12])
    assert.equal(type, (FIRST_TYPES.charCodeAt(this.channel - 1) - 65 + index) % 16)
    assert.deepEqual([bai, ssit], [0, (5 * cycle + ssn) % 2])

    const count = words.indexOf(APT) - 5
    const addresses = words.slice(5, 5 + count).map((word) => parseInt(informationBits(word), 2))
    assert.ok(count <= 139 && addresses.every((each, n) => n === 0 || each <= addresses[n - 1]))
    const first = 5 + count + 9 - ((count + 4) % 9)
    assert.ok(words.slice(5 + count, first).every((word) => word === APT))
    const end = words.includes(OFF) ? words.indexOf(OFF) : words.length
    assert.ok(end > first && (end - first) % 9 === 0, 'a stop only after a codeblock')
    assert.ok(words.slice(end).every((word) => word === OFF))
    const partition = messagePartition(words.slice(first, end))

    const batch = { index, country, operator, area, eti, fsi, cycle, field, addresses, end }
    this.batches.push(batch)
    const real = addresses.filter((address) => address !== 0x3ffff)
    const busy = this.open !== undefined || partition.some((word) => word !== MD)
    assert.equal(count - real.length, Number(busy && real.length === 0), 'the padding address')
    this.woken.push(...real.map((address) => ({ address: 16 * address + type, batch })))
    this.readMessages(partition, index)
    if (end < words.length) assert.equal(this.open, undefined, 'no stop inside a message')
    assert.ok(this.woken.every(({ batch }) => index - batch.index < 15))
  }

  private readMessages(partition: number[], index: number) {
    if (!this.open) assert.equal(partition[0], MD)
    let previousAddress = 0
    partition.forEach((word, at) => {
      if (word === MD) {
        if (this.open) this.readMessage(this.open)
        this.open = undefined
        return
      }
      if (!this.open) {
        assert.ok(at < 2 || partition[at - 2] !== MD, 'one delimiter between messages')
        const [address] = fields(
          partition
            .slice(at, at + 2)
            .map(informationBits)
            .join(''),
          22,
        )
        assert.ok(address >= previousAddress, 'messages in ascending order')
        previousAddress = address
        const woken = this.woken.findIndex((each) => each.address === address)
        assert.ok(woken >= 0 || address >= 0x3ffff0, 'an initial address for each message')
        const call = woken >= 0 ? this.woken.splice(woken, 1)[0].batch : undefined
        this.open = { bits: '', index, call, room: partition.length - at }
      }
      this.open.bits += informationBits(word)
    })
  }

  private readMessage({ bits, index, call, room }) {
    const [address, number, eb, aii, ait, ain] = fields(bits, 22, 5, 1, 1, 3, 4)
    const [zone, country, operator] = fields(bits.slice(36), 3, 7, 3)
    const recipient = eb ? `${zone}-${country}-${operator}:${address}` : String(address)
    const isPart = aii === 1 && ait === 1
    const headerWords = 2 + Math.ceil((13 * eb + (isPart ? 18 : 0)) / 18)
    assert.ok(room > headerWords, 'a split only after the header and one more word')
    const data = bits.slice(18 * headerWords)
    const alerting = { urgent: ain >= 8, alert: ain % 8 }

    if (address >= 0x3ffff0) {
      assert.deepEqual([number, aii, eb], [0, 0, 0])
      const content = { ...alerting, type: TYPES[ait], data: stripped(ait, data) }
      return this.readGroupText(address % 16, index, content)
    }
    assert.ok(number >= 1)
    if (eb) assert.equal(call.eti, 1, 'visitors are announced')
    call.visitors ||= eb === 1
    const waiting = [...this.pointers.values()].flat()
    assert.ok(!waiting.some((each) => each.recipient === recipient), 'members get nothing else')
    const page = { recipient, address, number, batch: call.index, cycles: [call.cycle] }
    if (aii === 0) {
      assert.ok(ait < 4, 'the reserved bit')
      this.pages.push({ ...page, ...alerting, type: TYPES[ait], data: stripped(ait, data) })
    } else if (isPart) {
      const [category, counter] = fields(bits.slice(36 + 13 * eb), 2, 16)
      this.readPart({ ...page, ...alerting, type: TYPES[category] }, category, counter, data)
    } else {
      assert.deepEqual([ait, data], [7, ''])
      assert.ok(call.index - (this.pointerUsed.get(ain) ?? -16) >= 16, 'a pointer rests for 12 s')
      this.pointers.set(ain, [...(this.pointers.get(ain) ?? []), page])
    }
  }

  private readPart(page, category: number, counter: number, bits: string) {
    const data = stripped(category, bits)
    const sofar = this.parts.get(page.recipient) ?? { ...page, cycles: [], data: '', counter }
    assert.deepEqual([sofar.number, sofar.counter], [page.number, counter])
    assert.ok(data.length <= counter && counter % UNIT_BITS[category] === 0)
    if (!this.parts.has(page.recipient)) this.pages.push(sofar)
    sofar.data += data
    sofar.counter -= data.length
    sofar.cycles.push(...page.cycles)
    if (sofar.counter > 0) this.parts.set(page.recipient, sofar)
    else this.parts.delete(page.recipient)
  }

  private readGroupText(pointer: number, index: number, content) {
    const members = this.pointers.get(pointer)
    assert.equal(index, members.at(-1).batch + 1, 'the text follows the last pointer')
    assert.ok(index - members[0].batch <= 15, 'the text starts within 12 s')
    this.pointers.delete(pointer)
    this.pointerUsed.set(pointer, members.at(-1).batch)
    this.pages.push(...members.map((member) => ({ ...member, ...content, pointer })))
  }
}

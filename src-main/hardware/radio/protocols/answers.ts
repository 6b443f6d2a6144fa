// Picks the answer to one request out of echoes, unrequested reports and noise.
import { fromAscii, RefusedError, type AnswerReader } from './cat'

export const CIV = { preamble: 0xfe, end: 0xfd, computer: 0xe0, anyRadio: 0x00 }
const CIV_OK = 0xfb
const CIV_NO_GOOD = 0xfa
const CIV_COLLISION = 0xfc

/** With no `command`, waits for the OK that follows a setting. */
export function civAnswer(
  radio: number,
  command?: readonly number[],
): AnswerReader<{ from: number; data: number[] }> {
  const expected = command ?? [CIV_OK]
  return (received) => {
    for (const [to, from, ...body] of civFrames(received)) {
      if (to !== CIV.computer || (radio !== CIV.anyRadio && from !== radio)) continue
      if (body[0] === CIV_NO_GOOD) throw new RefusedError('The radio refuses the command')
      if (expected.every((byte, index) => body[index] === byte)) {
        return { from, data: body.slice(expected.length) }
      }
    }
    return undefined
  }
}

function* civFrames(received: Uint8Array): Generator<number[]> {
  let frame: number[] | undefined
  for (const [index, byte] of received.entries()) {
    if (byte === CIV.preamble) frame = received[index - 1] === CIV.preamble ? [] : undefined
    else if (byte === CIV_COLLISION) frame = undefined
    else if (byte !== CIV.end) frame?.push(byte)
    else if (frame) {
      yield frame
      frame = undefined
    }
  }
}

/** Kenwood, Elecraft and Yaesu: what stands between the repeated `command` and the semicolon. */
export function asciiAnswer(command: string): AnswerReader<string> {
  return (received) => {
    const messages = fromAscii(received).split(';').slice(0, -1)
    const cleaned = messages.map((message) => message.replace(/^[^A-Z?]+/, ''))
    const answer = cleaned.find((text) => text.startsWith(command) && text !== command)
    if (answer) return answer.slice(command.length)
    if (cleaned.some((text) => /^[?NEO]$/.test(text))) {
      throw new RefusedError(`The radio refuses the command ${command}`)
    }
    return undefined
  }
}

/** The FT-817 has no framing, only lengths. */
export function fixedAnswer(length: number): AnswerReader<number[]> {
  return (received) => (received.length < length ? undefined : [...received.slice(-length)])
}

const HAMLIB_REFUSALS: Partial<Record<string, string>> = {
  '-1': 'invalid parameter',
  '-4': 'not implemented',
  '-9': 'refused by the radio',
  '-11': 'not available',
  '-17': 'out of range',
}
const HAMLIB_FAILURES: Partial<Record<string, string>> = {
  '-5': 'the radio does not answer',
  '-6': "the radio's port has failed",
  '-20': 'the radio is off',
}

/** So many lines of values; with none, the `RPRT 0` that follows a setting. */
export function rigctldAnswer(command: string, lineCount: number): AnswerReader<string[]> {
  return (received) => {
    const lines = fromAscii(received).split(/\r?\n/).slice(0, -1)
    const code = /^RPRT (-?\d+)$/.exec(lines[0] ?? '')?.[1]
    if (code === undefined) return lineCount > 0 && lines.length >= lineCount ? lines : undefined
    if (code === '0') return lineCount === 0 ? [] : undefined
    const refusal = HAMLIB_REFUSALS[code]
    const message = `rigctld cannot do "${command}": ${refusal ?? HAMLIB_FAILURES[code] ?? `error ${code}`}`
    throw refusal ? new RefusedError(message) : new Error(message)
  }
}

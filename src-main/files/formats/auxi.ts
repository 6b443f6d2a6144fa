// The WAV chunk in which HDSDR, SDRuno and others keep the start and the centre frequency.
import type { Facts } from './read/container'

const AUXI_BYTES = 164
const CENTER_AT = 32
const RATE_AT = 36
const STOP_AT = 16

export function readAuxi(chunk: Buffer): Pick<Facts, 'centerHz' | 'startUtcMs'> {
  if (chunk.length < CENTER_AT + 4) return {}
  // SDR Console writes XML here, in UTF-16.
  const xml = /RadioCenterFreq="(\d+)"/.exec(chunk.toString('latin1').replaceAll('\0', ''))
  if (xml || chunk[0] === '<'.charCodeAt(0)) return { centerHz: Number(xml?.[1]) || undefined }

  const [year, month, , day, hour, minute, second, ms] = Array.from({ length: 8 }, (_, index) =>
    chunk.readUInt16LE(2 * index),
  )
  const isDate = year >= 1970 && year <= 9000 && month >= 1 && month <= 12
  return {
    centerHz: chunk.readUInt32LE(CENTER_AT) || undefined,
    startUtcMs: isDate ? Date.UTC(year, month - 1, day, hour, minute, second, ms) : undefined,
  }
}

export function auxiChunk(
  { centerHz = 0, rateHz = 0, startUtcMs }: Facts,
  seconds: number,
): Buffer {
  const chunk = Buffer.alloc(AUXI_BYTES)
  if (startUtcMs !== undefined) {
    writeTime(chunk, 0, new Date(startUtcMs))
    writeTime(chunk, STOP_AT, new Date(startUtcMs + 1000 * seconds))
  }
  if (Math.round(centerHz) < 2 ** 32) chunk.writeUInt32LE(Math.round(centerHz), CENTER_AT)
  chunk.writeUInt32LE(Math.round(rateHz), RATE_AT)
  return chunk
}

function writeTime(chunk: Buffer, at: number, time: Date): void {
  const date = [time.getUTCFullYear(), time.getUTCMonth() + 1, time.getUTCDay(), time.getUTCDate()]
  const clock = [time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds()]
  const fields = [...date, ...clock, time.getUTCMilliseconds()]
  fields.forEach((value, index) => chunk.writeUInt16LE(value, at + 2 * index))
}

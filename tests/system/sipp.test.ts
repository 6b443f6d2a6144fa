import { KeyReader, parseRtp } from '@main/features/telephone/sip/rtp'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { lacks } from '../support/needs'
import { openInbox, startExchange } from '../support/sip-phone'
import { sipp } from '../support/sipp'

function decodeWithSox(encoding: string, input: Buffer) {
  const words = `-t raw -r 8000 -c 1 -e ${encoding} - -t f32 -`.split(' ')
  return new Float32Array(Uint8Array.from(execFileSync('sox', words, { input })).buffer)
}

/** How often `wanted` is in `heard`, to within the coarseness of G.711. */
function occurrences(wanted: Float32Array, heard: Float32Array) {
  const isAt = (start: number) =>
    wanted.every((value, n) => Math.abs(value - heard[start + n]) < 0.02)
  return heard.filter((_, start) => isAt(start)).length
}

describe.skipIf(lacks('sip-tester', 'sox'))('called by sipp', () => {
  it('pages for each of 20 calls at once from the built-in scenario', async () => {
    const { port, pages, reports } = await startExchange()
    await sipp(port, '-sn uac -s 123456 -m 20 -l 20 -r 1000'.split(' '))
    expect(pages).toEqual(Array(20).fill({ channel: 'A', recipient: '123456' }))
    expect(reports.filter(({ state }) => state.endedBy === 'caller')).toHaveLength(20)
  })

  it('plays the right announcement in either codec, and clears the call', async () => {
    const cases = [
      { codec: '8', law: 'a-law', language: 'de', name: 'acknowledgement', times: 2 },
      { codec: '0', law: 'mu-law', language: 'en', name: 'acknowledgement', times: 2 },
      { codec: '0', law: 'mu-law', language: 'de', name: 'out-of-order', times: 1, onAir: [] },
    ]
    const calls = []
    for (const { codec, language, onAir = ['A'] } of cases) {
      const { port } = await startExchange({ onAir }, { language })
      const audio = await openInbox()
      const keys = ['-key', 'audio', String(audio.port), '-key', 'codec', codec]
      const scenario = ['-sf', resolve('tests/support/sipp-listener.xml'), '-s', '0279123456']
      calls.push(sipp(port, [...scenario, ...keys, '-m', '1']).then(() => audio.packets))
    }
    for (const [index, packets] of (await Promise.all(calls)).entries()) {
      const { codec, law, language, name, times } = cases[index]
      expect(new Set(packets.map((packet) => packet[1] & 0x7f))).toEqual(new Set([Number(codec)]))
      const heard = decodeWithSox(law, Buffer.concat(packets.map((packet) => packet.subarray(12))))
      const file = readFileSync(`resources/announcements/${language}/${name}.alaw`)
      // The first second of speech: a late ACK on a busy machine may cost an announcement its end.
      expect(occurrences(decodeWithSox('a-law', file).subarray(1600, 9600), heard)).toBe(times)
    }
  })

  it("reads each of sipp's recorded key presses once", () => {
    const FILE_HEADER = 24
    const RECORD_HEADER = 16
    const ETHERNET_IP_UDP = 42
    const reader = new KeyReader()
    let keys = ''
    for (const name of [...'1234567890', 'star', 'pound']) {
      const file = readFileSync(`/usr/share/sip-tester/dtmf_2833_${name}.pcap`)
      for (let at = FILE_HEADER; at < file.length;) {
        const end = at + RECORD_HEADER + file.readUInt32LE(at + 8)
        keys +=
          reader.read(parseRtp(file.subarray(at + RECORD_HEADER + ETHERNET_IP_UDP, end))!) ?? ''
        at = end
      }
    }
    expect(keys).toBe('1234567890*#')
  })
})

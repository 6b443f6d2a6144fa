import {
  startSipServer,
  type SipCallReport,
  type SipServerOptions,
} from '@main/features/telephone/sip/server'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { onTestFinished } from 'vitest'
import { notingStation } from './telephone'

export async function startExchange(
  setUp?: Parameters<typeof notingStation>[0],
  options: Partial<SipServerOptions> = {},
) {
  const station = notingStation(setUp)
  const reports: SipCallReport[] = []
  const warnings: string[] = []
  const server = await startSipServer({
    station,
    language: 'en',
    port: 0,
    onCall: (report) => reports.push(report),
    onWarning: (text) => warnings.push(text),
    ...options,
  })
  onTestFinished(server.close)
  return { ...server, pages: station.pages, reports, warnings }
}

/** A loopback socket that keeps all it receives. It waits without timers, so they may be fake. */
export async function openInbox(address = '127.0.0.1', port = 0) {
  const socket = createSocket('udp4')
  const packets: Buffer[] = []
  socket.on('message', (packet) => packets.push(packet))
  await once(socket.bind(port, address), 'listening')
  onTestFinished(() => void socket.close())
  return {
    port: socket.address().port,
    packets,
    send: (data: Uint8Array | string, to: number) =>
      new Promise((done) => socket.send(data, to, '127.0.0.1', done)),
    async until<Found>(find: () => Found) {
      while (!find()) await once(socket, 'message')
      return find()!
    },
  }
}

export const sdpOf = (port: number, formats = '8 0 96', address = '127.0.0.1') =>
  `v=0\r\no=- 1 1 IN IP4 ${address}\r\ns=-\r\nc=IN IP4 ${address}\r\nt=0 0\r\n` +
  `m=audio ${port} RTP/AVP ${formats}\r\na=rtpmap:96 telephone-event/8000\r\n`

interface RequestOptions {
  sequence?: number
  body?: string
  callId?: string
  edit?(text: string): string
}

/** A telephone written apart from the server's own parsers. */
export async function openPhone(serverPort: number, number = '123456', address = '127.0.0.1') {
  const [sip, rtp] = [await openInbox(address), await openInbox(address)]
  const texts = () => sip.packets.map(String)
  const matching = (start: string, cseq = '') =>
    texts().filter((text) => text.replace('SIP/2.0 ', '').startsWith(start) && text.includes(cseq))
  let pings = 0
  let keyTimestamp = 0

  const phone = {
    sip,
    rtp,
    matching,
    toTag: '',
    mediaPort: 0,
    text(
      method: string,
      { sequence = 1, body = '', callId = `c${sip.port}` }: RequestOptions = {},
    ) {
      const inDialog = phone.toTag && (sequence > 1 || method === 'ACK')
      return [
        `${method} sip:${number}@127.0.0.1 SIP/2.0`,
        `Via: SIP/2.0/UDP ${address}:${sip.port};branch=z9hG4bK${callId}.${sequence};rport`,
        `From: "Bench" <sip:bench@${address}>;tag=b1`,
        `To: <sip:${number}@127.0.0.1>${inDialog ? `;tag=${phone.toTag}` : ''}`,
        `Call-ID: ${callId}`,
        `CSeq: ${sequence} ${method}`,
        `Contact: <sip:bench@${address}:${sip.port}>`,
        'Content-Type: application/sdp',
        `Content-Length: ${body.length}`,
        '',
        body,
      ].join('\r\n')
    },
    send(method: string, options: RequestOptions = {}) {
      const text = phone.text(method, options)
      return sip.send(options.edit?.(text) ?? text, serverPort)
    },
    /** Waits for a status or a method. */
    async receive(start: string, cseq = '') {
      const text = await sip.until(() => matching(start, cseq).at(-1))
      phone.toTag ||= /^To: .*;tag=(.*)/m.exec(text)?.[1] ?? ''
      phone.mediaPort ||= Number(/m=audio (\d+)/.exec(text)?.[1] ?? 0)
      return text
    },
    /** Returns when the server has dealt with all that was sent before. */
    async settle() {
      const callId = `ping${++pings}.`
      await phone.send('OPTIONS', { callId })
      await sip.until(() => matching('200', callId).at(0))
    },
    /** Two packets while the key is down, and the last one three times. */
    async press(keys: string, from = rtp) {
      for (const key of keys) {
        keyTimestamp += 1600
        for (const [index, end] of [0, 0, 0x80, 0x80, 0x80].entries()) {
          const packet = Buffer.alloc(16)
          packet.set([0x80, index === 0 ? 0x80 | 96 : 96])
          packet.writeUInt32BE(keyTimestamp, 4)
          packet.set(['0123456789*#'.indexOf(key), end | 10, 1, 64], 12)
          await from.send(packet, phone.mediaPort)
        }
      }
    },
  }
  return phone
}

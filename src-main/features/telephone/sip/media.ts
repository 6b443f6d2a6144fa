import { TELEPHONE_RATE_HZ } from '@shared/features/telephone/announcements'
import { DtmfDetector } from '@shared/features/telephone/dtmf'
import { alaw, mulaw } from 'alawmulaw'
import { randomInt } from 'node:crypto'
import type { RemoteInfo, Socket } from 'node:dgram'
import type { Keypad } from './keypad'
import { formatRtp, KeyReader, parseRtp, type RtpPacket } from './rtp'
import { formatSdp, isEventType, type Codec, type RemoteAudio } from './sdp'

const PACKET_MS = 20
const PACKET_SAMPLES = (TELEPHONE_RATE_HZ * PACKET_MS) / 1000
/** After a longer stall the packets missed are skipped, not sent in one burst. */
const LARGEST_BURST = 50
const CODECS = { PCMA: alaw, PCMU: mulaw }
const PAUSE = new Int16Array(2 * PACKET_SAMPLES)
const NOTHING = new Int16Array(0)

export interface MediaOptions {
  /** Closed with the stream. */
  socket: Socket
  /** Where the INVITE came from: the only address that is heard or sent to. */
  callerAddress: string
  keypad: Keypad
}

/** The audio of one call: announcements out, keys in. */
export class Media {
  private remote?: RemoteAudio
  private remotePort = 0
  private readonly keys = new KeyReader()
  private readonly tones = new DtmfDetector((key) => this.options.keypad.press(key, 'tone'))
  private nextHeard?: Pick<RtpPacket, 'source' | 'timestamp'>
  private readonly source = randomInt(2 ** 32)
  private readonly firstTimestamp = randomInt(2 ** 32)
  private sequence = randomInt(2 ** 16)
  private descriptions = 0
  private unplayed: Int16Array = NOTHING
  private readonly frame = new Int16Array(PACKET_SAMPLES)
  private packetsDone = 0
  private startMs = 0
  private timer?: NodeJS.Timeout

  constructor(private readonly options: MediaOptions) {
    options.socket.on('message', (datagram, sender) => this.receive(datagram, sender))
  }

  get localAddress(): string {
    return this.options.socket.address().address
  }

  describe(offer?: RemoteAudio): string {
    const session = { id: this.source, version: ++this.descriptions }
    return formatSdp({ ...this.options.socket.address(), ...session }, offer)
  }

  connect(remote: RemoteAudio): void {
    if (remote.port !== this.remote?.port) this.remotePort = remote.port
    this.remote = remote
  }

  start(): void {
    if (this.timer) return
    this.startMs = performance.now()
    this.timer = setInterval(() => this.sendDue(), PACKET_MS)
    this.sendDue()
  }

  /** Replaces what is playing. Silence follows. */
  play(samples: Int16Array = NOTHING): void {
    if (this.timer) this.sendDue()
    this.unplayed = samples
  }

  close(): void {
    clearInterval(this.timer)
    this.options.socket.close()
  }

  private sendDue(): void {
    const due = Math.floor((performance.now() - this.startMs) / PACKET_MS) + 1
    for (; this.packetsDone < due; this.packetsDone++) {
      this.frame.fill(0).set(this.unplayed.subarray(0, PACKET_SAMPLES))
      this.unplayed = this.unplayed.subarray(PACKET_SAMPLES)
      if (due - this.packetsDone <= LARGEST_BURST) this.sendFrame()
    }
  }

  private sendFrame(): void {
    if (!this.remote?.wantsAudio) return
    const packet = formatRtp({
      marker: this.packetsDone === 0,
      payloadType: this.remote.payloadType,
      sequence: this.sequence++,
      timestamp: this.firstTimestamp + this.packetsDone * PACKET_SAMPLES,
      source: this.source,
      payload: CODECS[this.remote.codec].encode(this.frame),
    })
    this.options.socket.send(packet, this.remotePort, this.options.callerAddress)
  }

  private receive(datagram: Buffer, sender: RemoteInfo): void {
    const { remote } = this
    const packet = sender.address === this.options.callerAddress && parseRtp(datagram)
    if (!packet || !remote) return
    // Behind NAT the port in the description is as wrong as the address.
    const isBehindNat = remote.claimedAddress !== sender.address
    if (isBehindNat && packet.payloadType === remote.payloadType && sender.port > 0) {
      this.remotePort = sender.port
    }
    const key = isEventType(packet.payloadType, remote) && this.keys.read(packet)
    if (key) this.options.keypad.press(key, 'event')
    if (packet.payloadType === remote.payloadType) this.listen(packet, remote.codec)
  }

  private listen({ source, timestamp, payload }: RtpPacket, codec: Codec): void {
    const expected = this.nextHeard?.source === source ? this.nextHeard.timestamp : timestamp
    const gapSamples = (timestamp - expected) | 0
    // A late or repeated packet would sound a key again.
    if (gapSamples < 0 && gapSamples > -TELEPHONE_RATE_HZ) return
    // Some telephones send nothing between keys. One lost packet must not split a key, though.
    if (gapSamples > PACKET_SAMPLES) this.tones.process(PAUSE)
    this.nextHeard = { source, timestamp: timestamp + payload.length }
    this.tones.process(CODECS[codec].decode(payload))
  }
}

import { branchOf, type SipRequest } from './message'
import { formatResponse, type Incoming, type Reply } from './response'

// The timers of RFC 3261, section 17.
const T1_MS = 500
const T2_MS = 4000
export const TRANSACTION_MS = 64 * T1_MS

/** Sends now and at doubling intervals, until stopped or timed out. Returns how to stop. */
export function retransmit(send: () => void, onTimeout?: () => void): () => void {
  let repeat: NodeJS.Timeout
  const sendAndWait = (waitMs: number) => {
    send()
    repeat = setTimeout(() => sendAndWait(Math.min(2 * waitMs, T2_MS)), waitMs)
  }
  sendAndWait(T1_MS)
  const timeout = setTimeout(() => {
    clearTimeout(repeat)
    onTimeout?.()
  }, TRANSACTION_MS)
  return () => {
    clearTimeout(repeat)
    clearTimeout(timeout)
  }
}

/** Our side of one INVITE, whose final response is repeated until it is acknowledged. */
export class InviteTransaction {
  /** Of the latest response. */
  status = 0
  private response?: Buffer
  private stopRepeating?: () => void

  constructor(
    readonly incoming: Incoming,
    private readonly tag: string,
  ) {}

  get awaitsAck(): boolean {
    return this.stopRepeating !== undefined
  }

  respond(reply: Reply, onMissingAck?: () => void): void {
    const response = formatResponse(this.incoming, reply, this.tag)
    this.response = response
    this.status = reply.status
    const send = () => this.incoming.send(response)
    if (reply.status < 200) return send()
    this.stopRepeating = retransmit(send, () => {
      this.stop()
      onMissingAck?.()
    })
  }

  /** Whether a request of the same call repeats, cancels or acknowledges this INVITE. */
  isMeantBy(request: SipRequest): boolean {
    return request.sequence === this.incoming.request.sequence
  }

  /** The INVITE has come again: as a retransmission, or over a second path. */
  repeatFor(again: Incoming): void {
    if (branchOf(again.request) !== branchOf(this.incoming.request)) {
      again.send(formatResponse(again, { status: 482 }, this.tag))
    } else if (this.response) again.send(this.response)
  }

  stop(): void {
    this.stopRepeating?.()
    this.stopRepeating = undefined
  }
}

import { INFO_TYPES, isKeyInfo } from './keypad'
import {
  formatMessage,
  headerOf,
  headersOf,
  parseAddress,
  type Header,
  type SipRequest,
} from './message'

const REASONS = {
  100: 'Trying',
  180: 'Ringing',
  200: 'OK',
  400: 'Bad Request',
  405: 'Method Not Allowed',
  415: 'Unsupported Media Type',
  416: 'Unsupported URI Scheme',
  420: 'Bad Extension',
  481: 'Call/Transaction Does Not Exist',
  482: 'Loop Detected',
  486: 'Busy Here',
  487: 'Request Terminated',
  488: 'Not Acceptable Here',
  500: 'Server Internal Error',
  501: 'Not Implemented',
  503: 'Service Unavailable',
  505: 'Version Not Supported',
}

const METHODS = ['INVITE', 'ACK', 'CANCEL', 'BYE', 'OPTIONS', 'INFO']
const OTHER_METHODS = /^(REGISTER|UPDATE|PRACK|REFER|MESSAGE|SUBSCRIBE|NOTIFY|PUBLISH)$/
export const SDP_TYPE = 'application/sdp'
export const CAPABILITIES: Header[] = [
  ['Allow', METHODS.join(', ')],
  ['Accept', [SDP_TYPE, ...INFO_TYPES].join(', ')],
]

export interface Endpoint {
  address: string
  port: number
}

/** A request, with the only way of answering it: back to where it came from. */
export interface Incoming {
  request: SipRequest
  source: Endpoint
  send(datagram: Buffer): void
}

export interface Reply {
  status: keyof typeof REASONS
  headers?: Header[]
  body?: string
}

export function formatResponse({ request, source }: Incoming, reply: Reply, tag: string): Buffer {
  const [topVia, ...otherVias] = headersOf(request, 'via')
  const needsTag = reply.status > 100 && parseAddress(request.to).tag === undefined
  const headers: Header[] = [
    ...[stampVia(topVia, source), ...otherVias].map((via): Header => ['Via', via]),
    ['From', request.from],
    ['To', needsTag ? `${request.to};tag=${tag}` : request.to],
    ['Call-ID', request.callId],
    ['CSeq', headerOf(request, 'cseq') ?? ''],
    ...(reply.headers ?? []),
  ]
  return formatMessage(`SIP/2.0 ${reply.status} ${REASONS[reply.status]}`, headers, reply.body)
}

/** Tells a caller behind NAT how we see it (RFC 3581). */
function stampVia(via: string, source: Endpoint): string {
  const [first, ...later] = via.split(',')
  const stamped = first.replace(/;rport(?=;|$)/i, `;rport=${source.port}`)
  return [`${stamped};received=${source.address}`, ...later].join(',')
}

/** Why a request cannot be served, whatever call it may belong to (RFC 3261, section 8.2). */
export function objectionTo(request: SipRequest): Reply | undefined {
  if (request.defect) return { status: request.defect }
  if (!METHODS.includes(request.method)) {
    return { status: OTHER_METHODS.test(request.method) ? 405 : 501, headers: CAPABILITIES }
  }
  if (!/^(sip|tel):/i.test(request.uri)) return { status: 416 }
  const required = headersOf(request, 'require').join(', ')
  if (required && request.method !== 'CANCEL') {
    return { status: 420, headers: [['Unsupported', required]] }
  }
  const type = headerOf(request, 'content-type')?.toLowerCase() ?? SDP_TYPE
  const isUnreadable =
    (request.method === 'INVITE' && !type.startsWith(SDP_TYPE)) ||
    (request.method === 'INFO' && !isKeyInfo(request))
  if (request.body !== '' && isUnreadable) return { status: 415, headers: CAPABILITIES }
  return undefined
}

// Digest authentication as SIP uses it (RFC 3261, section 22; RFC 7616).
import { createHash, randomBytes } from 'node:crypto'

const HASHES: Partial<Record<string, string>> = {
  MD5: 'md5',
  'SHA-256': 'sha256',
  'SHA-512-256': 'sha512-256',
}

export interface Challenge {
  parameters: Partial<Record<string, string>>
  hash: string
}

export interface DigestRequest {
  user: string
  password: string
  method: string
  uri: string
  clientNonce?: string
}

/** Gives nothing for a scheme, an algorithm or a protection that we do not have. */
export function parseChallenge(value: string): Challenge | undefined {
  if (!/^Digest\s/i.test(value)) return undefined
  const pairs = [...value.matchAll(/([\w-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]+))/g)]
  const parameters: Challenge['parameters'] = Object.fromEntries(
    pairs.map(([, name, text, token]) => [
      name.toLowerCase(),
      text?.replace(/\\(.)/g, '$1') ?? token,
    ]),
  )
  const { algorithm = 'MD5', qop = 'auth', nonce } = parameters
  const hash = HASHES[algorithm.toUpperCase().replace(/-SESS$/, '')]
  const isUsable = nonce !== undefined && qop.split(/\s*,\s*/).includes('auth')
  return hash && isUsable ? { parameters, hash } : undefined
}

/** The value of an Authorization header. Each challenge is answered once. */
export function answerChallenge({ parameters, hash }: Challenge, request: DigestRequest): string {
  const { realm = '', nonce = '', algorithm = 'MD5', qop, opaque } = parameters
  const { method, uri, clientNonce = randomBytes(8).toString('hex') } = request
  // Messages are held as Latin-1, a character for a byte, and credentials are UTF-8.
  const [user, password] = [request.user, request.password].map((text) =>
    Buffer.from(text).toString('latin1'),
  )
  const digest = (...parts: string[]) =>
    createHash(hash).update(parts.join(':'), 'latin1').digest('hex')
  const credentials = digest(user, realm, password)
  const secret = /-sess$/i.test(algorithm) ? digest(credentials, nonce, clientNonce) : credentials
  const count = '00000001'
  const protection = qop ? [count, clientNonce, 'auth'] : []
  const response = digest(secret, nonce, ...protection, digest(method, uri))
  const quoted = Object.entries({ username: user, realm, nonce, uri, response, opaque }).flatMap(
    ([name, text]) => (text === undefined ? [] : `${name}="${text.replace(/["\\]/g, '\\$&')}"`),
  )
  const extras = qop ? ['qop=auth', `nc=${count}`, `cnonce="${clientNonce}"`] : []
  return `Digest ${[...quoted, `algorithm=${algorithm}`, ...extras].join(', ')}`
}

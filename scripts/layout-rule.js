// An ESLint rule for the layout of docs/architecture.md: folders use only those above them.
import { posix, relative, sep } from 'node:path'

/**
 * For each folder that has an order, its entries from the bottom up. No cycle can keep to an order.
 * @type {Record<string, string[]>}
 */
const ORDERS = {
  'src-shared': 'base dsp charts modem air paging systems features api library'.split(' '),
  'src-shared/features': 'tune lab finder telephone logbook recordings listen'.split(' '),
  'src-main': 'platform files hardware engine station features systems instrument doors'.split(' '),
  'src-main/files': ['store', 'formats'],
  'src-main/hardware': ['devices', 'radio'],
  'src-main/features': 'tune lab finder telephone logbook recordings listen reports'.split(' '),
  'src-main/doors': ['web', 'cli', 'desktop'],
  'src-renderer': 'styles stores components plots systems features shell'.split(' '),
  'src-renderer/features':
    'heard page logbook tune lab finder telephone recordings inspect listen'.split(' '),
}
/** What the systems' folders share in one layer. It is no system. */
const COMMON = 'common'
const MAY_NAME_SYSTEMS = /^src-\w+\/systems\/index$|^src-shared\/library\//

/** @param {string} path */
function systemOf(path) {
  const name = /^src-\w+\/systems\/([^/]+)\//.exec(path)?.[1]
  return name === COMMON ? undefined : name
}

/**
 * What is wrong with an import, if anything. Both paths start at the root and have no ending.
 * @param {string} from
 * @param {string} to
 */
export function layoutProblem(from, to) {
  const system = systemOf(to)
  if (system && system !== systemOf(from) && !MAY_NAME_SYSTEMS.test(from)) {
    return `Only a registry imports from ${system}'s folder. Ask the system's description.`
  }
  const registry = /^(src-\w+\/systems)(\/index|\/decoder)?$/.exec(to)?.[1]
  if (registry && posix.dirname(from).startsWith(`${registry}/`)) {
    return 'A system does not know the registry that lists it.'
  }
  for (const [folder, order] of Object.entries(ORDERS)) {
    const [own, other] = [from, to].map((path) => posix.relative(folder, path).split('/'))
    if (own[0] === '..' || other[0] === '..' || own[0] === other[0]) continue
    const unlisted = [own, other].find((parts) => parts.length > 1 && !order.includes(parts[0]))
    if (unlisted) return `Give ${folder}/${unlisted[0]} its place in scripts/layout-rule.js.`
    if (order.includes(own[0]) && order.indexOf(other[0]) > order.indexOf(own[0])) {
      return `In ${folder}, ${own[0]} may not use ${other[0]}.`
    }
  }
}

/**
 * @param {string} from
 * @param {string} specifier
 */
function targetOf(from, specifier) {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(from), specifier)
  if (/^@(shared|main)\//.test(specifier)) return `src-${specifier.slice(1)}`
}

/** @type {import('eslint').Rule.RuleModule} */
export const layoutRule = {
  create(context) {
    const from = relative(context.cwd, context.filename)
      .replaceAll(sep, '/')
      .replace(/\.\w+$/, '')
    /** @param {import('estree').Node & { source?: import('estree').Node | null }} node */
    const check = (node) => {
      if (node.source?.type !== 'Literal') return
      const to = targetOf(from, String(node.source.value))
      const message = to && layoutProblem(from, to)
      if (message) context.report({ node, message })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}

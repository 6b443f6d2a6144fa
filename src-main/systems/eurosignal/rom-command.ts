import { UsageError } from '@shared/base/errors'
import { designRom, type RomDesign } from '@shared/systems/eurosignal/rom/design'
import {
  bridgesOf,
  countLinks,
  diodesOf,
  type RomModel,
} from '@shared/systems/eurosignal/rom/model'
import { findRomModel, ROM_MODELS, romModelOf } from '@shared/systems/eurosignal/rom/models'
import { parseLinks, readRom } from '@shared/systems/eurosignal/rom/read'
import { suggestRoms } from '@shared/systems/eurosignal/rom/suggest'
import { describeNote, romSvg } from '@shared/systems/eurosignal/rom/svg'
import { Option, type Command } from 'commander'
import { wholeNumber } from '../../platform/command-line/option-values'
import { printJson, printLine, printNote } from '../../platform/command-line/terminal'
import { writeResult } from '../../files/write-result'

interface RomOptions {
  json?: boolean
  svg?: string
  read?: boolean
  suggest?: number | true
  fill?: boolean
}

export function addRomCommand(program: Command): void {
  const families = ROM_MODELS.map(({ key, pagers }) => `  ${key.padEnd(6)}${pagers.join(', ')}`)
  program
    .command('rom')
    .description("design or read a Eurosignal pager's ID ROM")
    .argument('<model>', "a family or a pager's name")
    .argument('[ids...]', 'one to four IDs; with --read, the diodes or bridges')
    .option('--json', 'print one JSON object a line')
    .option('--svg <file>', 'also write the drawing')
    .addOption(new Option('--read', 'find the IDs of a chip: A17-K14 A16-K2 … or I-4 II-7 …'))
    .addOption(
      new Option('--suggest [count]', 'list the sets of so many IDs that need the fewest diodes')
        .argParser(wholeNumber(1, 4))
        .conflicts('read'),
    )
    .addOption(new Option('--fill', 'e299: block the unused places').conflicts(['read', 'suggest']))
    .addHelpText('after', `\nFamilies:\n${families.join('\n')}`)
    .action((name: string, words: string[], options: RomOptions) => run([name, ...words], options))
}

async function run(words: string[], options: RomOptions): Promise<void> {
  const { model, rest } = splitModel(words)
  const chips = chipsFor(model, rest, options)
  if (options.svg !== undefined) await writeResult(options.svg, romSvg(model, chips[0]))
  for (const chip of chips) {
    if (options.json) printJson(jsonOf(model, chip))
    else if (options.suggest)
      printLine(`${chip.ids.join(' ')}  ${countLinks(model, chip.links.length)}`)
    else printChip(model, chip)
  }
}

/** A pager's name may come unquoted, as several words. */
function splitModel(words: string[]): { model: RomModel; rest: string[] } {
  for (let length = words.length; length > 1; length--) {
    const model = findRomModel(words.slice(0, length).join(' '))
    if (model) return { model, rest: words.slice(length) }
  }
  return { model: romModelOf(words[0]), rest: words.slice(1) }
}

function chipsFor(model: RomModel, words: string[], options: RomOptions): RomDesign[] {
  if (options.suggest) {
    if (words.length > 0) throw new UsageError('--suggest picks the IDs itself, so give none')
    return suggestRoms(model, options.suggest === true ? 1 : options.suggest)
  }
  if (!options.read) return [designRom(model, words, { fillUnused: options.fill })]
  if (words.length === 0) throw new UsageError('Give the diodes or bridges to read')
  const links = [...new Set(parseLinks(model, words.join(' ')))]
  return [{ ...readRom(model, links), links }]
}

function jsonOf(model: RomModel, { links, notes, ...rest }: RomDesign): object {
  return {
    kind: 'rom',
    model: model.key,
    diodes: diodesOf(links),
    ...(model.layout.kind === 'board' && { bridges: bridgesOf(links) }),
    ...rest,
    notes: [...model.notes, ...notes],
  }
}

function printChip(model: RomModel, { ids, links, notes }: RomDesign): void {
  printLine(`${model.pagers[0]}: ${ids.join(' ') || 'no ID'}`)
  printLine(`${countLinks(model, links.length)}: ${links.join(' ')}`)
  for (const note of [...model.notes, ...notes]) {
    if (note.kind !== 'fact') printNote(describeNote(note))
  }
}

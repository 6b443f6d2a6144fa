import { CHIP_COMMANDS } from './chip'
import type { ParametersOf, ResultOf } from './command'
import { TELEPHONE_COMMANDS, type TelephoneTopics } from './telephone'
import { FINDER_COMMANDS, type FinderTopics } from './finder'
import { LAB_COMMANDS, type LabTopics } from './lab'
import { LOGBOOK_COMMANDS, type LogbookTopics } from './logbook'
import { RECORDINGS_COMMANDS, type RecordingsTopics } from './recordings'
import { REPORTS_COMMANDS } from './reports'
import { STATION_COMMANDS, type StationTopics } from './station'
import { TUNE_COMMANDS, type TuneTopics } from './tune'

/** Everything that a window can ask for. */
export const COMMANDS = {
  ...STATION_COMMANDS,
  ...RECORDINGS_COMMANDS,
  ...LOGBOOK_COMMANDS,
  ...REPORTS_COMMANDS,
  ...TUNE_COMMANDS,
  ...LAB_COMMANDS,
  ...CHIP_COMMANDS,
  ...TELEPHONE_COMMANDS,
  ...FINDER_COMMANDS,
}

/**
 * Everything that a window can watch. Each topic is a whole state, never a difference,
 * so a slow window simply skips to the latest one.
 */
export type Topics = StationTopics &
  RecordingsTopics &
  LogbookTopics &
  TuneTopics &
  LabTopics &
  TelephoneTopics &
  FinderTopics

export type CommandName = keyof typeof COMMANDS
export type CommandParameters<Name extends CommandName> = ParametersOf<(typeof COMMANDS)[Name]>
export type CommandResult<Name extends CommandName> = ResultOf<(typeof COMMANDS)[Name]>
export type TopicName = keyof Topics

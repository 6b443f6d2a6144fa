import type { ParametersOf, ResultOf } from './command'
import { STATION_COMMANDS, type StationTopics } from './station'

/** Everything that a window can ask for. */
export const COMMANDS = { ...STATION_COMMANDS }

/**
 * Everything that a window can watch. Each topic is a whole state, never a difference,
 * so a slow window simply skips to the latest one.
 */
export type Topics = StationTopics

export type CommandName = keyof typeof COMMANDS
export type CommandParameters<Name extends CommandName> = ParametersOf<(typeof COMMANDS)[Name]>
export type CommandResult<Name extends CommandName> = ResultOf<(typeof COMMANDS)[Name]>
export type TopicName = keyof Topics

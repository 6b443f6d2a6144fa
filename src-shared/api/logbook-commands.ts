export const LOGBOOK_COMMANDS = {}

export interface LogbookTopics {
  logbook: null
}

export const REPORTS_COMMANDS = {}

const MOST_TABLES = 16

/** Keeps the last few tables that were slow to make. Their users only read them. */
export class TableCache<Table> {
  private readonly tables = new Map<string, Table>()

  get(key: unknown[], make: () => Table): Table {
    const name = JSON.stringify(key)
    const table = this.tables.get(name) ?? make()
    if (this.tables.size >= MOST_TABLES) this.tables.clear()
    this.tables.set(name, table)
    return table
  }
}

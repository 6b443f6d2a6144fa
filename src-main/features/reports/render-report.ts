import type { ReportFormat } from '@shared/api/reports'
import { reportHtml } from './render/html'
import type { Report } from './report'

/** The bytes of the file. Sections with nothing in them are left out. */
export async function renderReport(report: Report, format: ReportFormat): Promise<Buffer> {
  const filled = { ...report, sections: report.sections.filter(({ parts }) => parts.length > 0) }
  if (format === 'html') return Buffer.from(reportHtml(filled))
  const { reportPdf } = await import('./render/pdf')
  return reportPdf(filled)
}

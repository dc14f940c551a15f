import type { ReportData } from './report-data.ts';

export function renderReport(data: ReportData): string {
  return `<!doctype html><title>Report</title><p>${data.issues.length} issues`;
}

export type { ReportFormat } from './layout/format.js';
export type { ReportOptions, ReportProgress, RunReportOptions } from './options.js';
export { renderReport, type ReportResult, runReport } from './report.js';
export type { ReportTable } from '../tables/objects.js';

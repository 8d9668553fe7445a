export type { ReportFormat } from './layout/format.js';
export type { ReportOptions, ReportProgress, RunReportOptions } from './options.js';
export type { ValueSettings } from './query/settings.js';
export { renderReport, type ReportResult, runReport } from './report.js';
export type { ReportTable } from '../tables/objects.js';
export type { FileSettings } from '../tables/table.js';

// How the parts of this folder meet:
// - Each widget is one file, with a folder beside or around it if it has several parts. All extend Widget of src/desktop.
// - A Control is a widget that takes the focus. Row, Column, Splitter and Tabs place other widgets.
// - List, Table and Tree extend RowView of rows/, which has their cursor, scrolling, marks and type-ahead.
// - Input edits through a mask of src/mask. Form and a table's cell editor are built on it.
// - LogView and Markdown show their lines through a TextPane of text-pane/, which scrolls, selects and copies.
// - menus/ opens each menu in a pop-up window, for both MenuBar and ContextMenu.
export type { AnswerRules, Verdict } from './answer-rules.js';
export type { Orientation } from './axis.js';
export { Button, type ButtonOptions } from './button.js';
export { Checkbox, type CheckboxOptions } from './checkbox.js';
export { BarChart, type BarChartOptions, type ChartBar } from './charts/bar-chart.js';
export { Sparkline, type SparklineOptions } from './charts/sparkline.js';
export type { Choice } from './choice.js';
export type { ChoiceControl } from './choice-control.js';
export type { Control } from './control.js';
export { DropDown, type DropDownOptions } from './drop-down.js';
export type { EditorCommands } from './editor/edit-commands.js';
export { Editor } from './editor/editor.js';
export type { EditorOptions } from './editor/options.js';
export { Input, type InputOptions } from './input.js';
export { Label, type LabelOptions } from './label.js';
export type { LayoutSize } from './layout-sizes.js';
export { Column, type Layout, type LayoutChild, type LayoutOptions, Row } from './layout.js';
export { List, type ListOptions } from './list.js';
export { LogView, type LogViewOptions } from './log-view/log-view.js';
export { Markdown, type MarkdownOptions } from './markdown/markdown.js';
export { ContextMenu, type ContextMenuOptions } from './menus/context-menu.js';
export type { Menu, MenuItem } from './menus/items.js';
export { MenuBar, type MenuBarOptions } from './menus/menu-bar.js';
export { Panel, type PanelOptions } from './panel.js';
export { ProgressBar, type ProgressBarOptions } from './progress-bar.js';
export { RadioGroup, type RadioGroupOptions } from './radio-group.js';
export type { RowSelection } from './rows/marks.js';
export type { RowView, RowViewOptions } from './rows/row-view.js';
export { pagedSource, type PagedSource, type PagedSourceOptions } from './rows/paged-source.js';
export type { RowSource } from './rows/source.js';
export { ScrollBar, type ScrollBarOptions, type ScrollStep } from './scroll-bar.js';
export { ScrollView, type ScrollViewOptions } from './scroll-view.js';
export { Spinner, type SpinnerOptions } from './spinner.js';
export { Splitter, type SplitterOptions } from './splitter.js';
export { StatusLine, type StatusLineOptions } from './status-line.js';
export type { TableColumn } from './table/column.js';
export type { TableEdit, TableOptions, TableSort, TableSource } from './table/options.js';
export { Table } from './table/table.js';
export { type Tab, Tabs, type TabsOptions } from './tabs.js';
export { Tree, type TreeOptions } from './tree/tree.js';
export { type FileChoice, FileDialog, type FileDialogOptions } from './file-dialog.js';
export { Form, type FormOptions } from './form.js';
export type { FormRow } from './form/field-row.js';
export type {
  CheckboxField,
  ChoiceField,
  FieldBase,
  FieldValue,
  FormField,
  FormValues,
  GivenValues,
  TextField,
} from './form/fields.js';
export type { FormRefusals, FormRules } from './form/rules.js';

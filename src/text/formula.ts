/** Whether a spreadsheet would run a cell with this text, unless it is a number. A leading apostrophe prevents that. */
export const startsLikeFormula = (text: string): boolean => /^(?:[\t\r]|\s*[-=+@＝＋－＠])/.test(text);

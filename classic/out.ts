/** A parameter that the old libraries passed by reference: the function sets its `value`. */
export interface Out<Value> {
  value?: Value;
}

/** Whether an argument was passed by reference. */
export function isOut(argument: unknown): argument is Out<unknown> {
  return typeof argument === 'object' && argument !== null && !ArrayBuffer.isView(argument);
}

/** Something that processes find by name, and that lasts as long as one of them has it open. */
export interface NamedObject {
  /** Whether somebody else had it open already. */
  readonly existed: boolean;
  readonly handle: number;
  /** Empty unless a size was asked for. Whoever opened it first decided the size. */
  readonly memory: Buffer;
  tryLock(): boolean;
  unlock(): void;
  close(): void;
}

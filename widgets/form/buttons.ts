import type { Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { Button } from '../button.js';
import { ButtonRow } from '../button-row.js';

type Action = (() => unknown) | undefined;

/** The buttons under a form. Back follows Next, so that Tab and Down from the last field reach the way on. */
export class FormButtons extends Widget {
  readonly #submit: Button | undefined;
  readonly #back: Button;
  readonly #cancel: Button | undefined;
  readonly #shown: Button[] = [];
  readonly #row = new ButtonRow(this.#shown);
  #hasNext = false;

  constructor(
    private readonly submitLabel: StyledText,
    { submit, back, cancel }: Record<'submit' | 'back' | 'cancel', Action>,
  ) {
    super();
    this.#submit = submit && new Button({ label: submitLabel, default: true, onPress: submit });
    this.#back = new Button({ label: 'Back', onPress: back });
    this.#cancel = cancel && new Button({ label: 'Cancel', onPress: cancel });
    this.show(false, false);
  }

  show(hasBack: boolean, hasNext: boolean): void {
    if (this.#submit && hasNext !== this.#hasNext) this.#submit.label = hasNext ? 'Next' : this.submitLabel;
    this.#hasNext = hasNext;
    const buttons = [this.#submit, hasBack && this.#back, this.#cancel].filter((button) => !!button);
    this.#shown.splice(0, Infinity, ...buttons);
  }

  override measure(room: Size): Size {
    return this.#row.measure(room);
  }

  draw(canvas: Canvas): void {
    canvas.drawChild(this.#row);
  }
}

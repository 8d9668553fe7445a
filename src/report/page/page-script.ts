import { formatOfText } from '../layout/format.js';
import type { ParsedScript } from '../layout/plan.js';
import type { Script } from '../syntax/script.js';
import { BodyPlanner } from './body-planner.js';
import { parseBody } from './body.js';
import { parseDefinitions } from './definition.js';
import { LiveNames } from './live-names.js';
import { bindSources } from './sources.js';

/** Reads page data, or gives undefined for a script that does not start with `.data`. */
export function parsePageScript(script: Script): ParsedScript | undefined {
  const start = /^\s*\.data\b/i.exec(script.text)?.[0].length;
  if (start === undefined) return undefined;
  const { definitions, end } = parseDefinitions(script, start);
  const body = parseBody(script, end);
  return {
    format: formatOfText(script.text.slice(end)),
    async plan(context) {
      if (script.text.slice(end).trim() === '')
        context.warn('the page is empty because no body follows its definition');
      const names = new LiveNames(context.values);
      const sources = await bindSources(definitions, names, context);
      return {
        selections: sources.map(({ selection }) => selection),
        steps: new BodyPlanner(sources, names, context.format).steps(body),
        async start() {
          for (const source of sources) await source.load();
        },
      };
    },
  };
}

// Says what a screenshot of mullion/testing says in a fraction of the bytes, for the pictures that the package carries.
const WIDTH = 9;

/** Calls `join` for each stretch of neighbouring cells that `continues`, among the tags that `tag` matches. */
function byStretches(tags, tag, continues, join) {
  const stretches = [];
  for (const { groups } of tags.matchAll(tag)) {
    const cell = { x: Number(groups.x), mark: groups.mark };
    const last = stretches.at(-1)?.at(-1);
    if (last?.x === cell.x - WIDTH && continues(last.mark, cell.mark)) stretches.at(-1).push(cell);
    else stretches.push([cell]);
  }
  return stretches.map(join).join('');
}

/** A word is placed as a whole. Every monospace font has ASCII, so only other characters need a place each. */
function joinLetters(tags) {
  const isAscii = (mark) => /^[!-~]+$/.test(mark);
  return byStretches(
    tags,
    /<tspan x="(?<x>\d+)">(?<mark>[^<]*)<\/tspan>/g,
    (before, mark) => isAscii(before) && isAscii(mark),
    (cells) => `<tspan x="${cells[0].x}">${cells.map(({ mark }) => mark).join('')}</tspan>`,
  );
}

/** A horizontal line or a bar is one cell's shape, stretched. */
function joinLines(tags) {
  const stretchable = [...'─━═█'].map((shape) => `${shape.charCodeAt(0)}`);
  return byStretches(
    tags,
    /<use href="#c(?<mark>\d+)" x="(?<x>\d+)"\/>/g,
    (before, mark) => before === mark && stretchable.includes(mark),
    ([{ x, mark }, ...more]) =>
      `<use href="#c${mark}" ${more.length ? `transform="matrix(${more.length + 1} 0 0 1 ${x} 0)"` : `x="${x}"`}/>`,
  );
}

/** The backgrounds become one path for each colour. */
function joinPapers(tags) {
  const paths = new Map();
  let end;
  for (const [, x, y, width, height, fill] of tags.matchAll(
    /x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)" fill="(.+?)"/g,
  )) {
    const boxes = paths.get(fill) ?? paths.set(fill, []).get(fill);
    if (end === `${fill} ${x} ${y}`) boxes.at(-1).width += Number(width);
    else boxes.push({ x, y, width: Number(width), height });
    end = `${fill} ${Number(x) + Number(width)} ${y}`;
  }
  const outline = ({ x, y, width, height }) => `M${x} ${y}h${width}v${height}H${x}`;
  return [...paths].map(([fill, boxes]) => `<path fill="${fill}" d="${boxes.map(outline).join('')}"/>`).join('');
}

export function shrink(svg) {
  return svg
    .replace(/(?<=crispEdges">)(<rect [^>]*>)+/, joinPapers)
    .replace(/(<tspan x="\d+">[^<]*<\/tspan>)+/g, joinLetters)
    .replace(/(<use href="#c\d+" x="\d+"\/>)+/g, joinLines)
    .replace(/<path id="(c\d+)"[^>]*>/g, (shape, id) => (svg.includes(`"#${id}"`) ? shape : ''));
}

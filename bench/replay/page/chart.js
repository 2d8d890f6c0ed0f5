// Flow against arc scans, for all the runs.
import {FAINT, GREY, LOOKS} from './looks.js';
import {disc, label, marks, picture, shape} from './svg.js';

/**
 * @param {import('./playhead.js').Playhead[]} playheads
 * @param {import('./types.js').Size} size
 */
export function drawChart(playheads, size) {
  const {width, height, em} = size;
  const ends = playheads.map(({frames}) => frames[frames.length - 1]);
  const mostScans = Math.max(1, ...ends.map((frame) => frame.scans));
  const mostSent = Math.max(1, ...ends.map((frame) => frame.sent));
  const short = new Intl.NumberFormat('en', {notation: 'compact', maximumSignificantDigits: 3})
    .format;
  const [left, right, top, bottom] = [3.4 * em, width - 1.5 * em, 0.7 * em, height - 1.6 * em];
  /** @type {(frame: {scans: number, sent: number}) => import('./types.js').Point} */
  const point = ({scans, sent}) => [
    left + (scans / mostScans) * (right - left),
    bottom - (sent / mostSent) * (bottom - top),
  ];
  const stairs = (/** @type {import('./types.js').Frame[]} */ frames) =>
    frames.map((frame, place) => {
      const [x, y] = point(frame).map((value) => Math.round(value));
      return place === 0 ? `M${x} ${y}` : `H${x}V${y}`;
    });
  const curves = playheads.flatMap(({run, frames, place}) => {
    const {colour} = LOOKS[run.algo];
    const [x, y] = point(frames.find((frame) => frame.kind === 'no path') || frames[0]);
    return [
      marks(stairs(frames), {'stroke': colour, 'stroke-opacity': 0.25, 'stroke-width': 0.1 * em}),
      marks(stairs(frames.slice(0, place + 1)), {'stroke': colour, 'stroke-width': 0.15 * em}),
      marks(run.passes.length > 1 ? [`M${x} ${y - 0.5 * em}v${em}`] : [], {
        'stroke': colour,
        'stroke-width': 0.12 * em,
      }),
      marks([disc(point(frames[place]), 0.3 * em)], {fill: colour}),
    ];
  });
  const hasSecondPass = playheads.some(({run}) => run.passes.length > 1);
  return picture(size, 'Flow against arc scans', [
    marks([`M${left} ${top}V${bottom}H${right}`], {stroke: FAINT}),
    shape('g', {fill: GREY}, [
      label([left - 0.5 * em, top], short(mostSent), {'text-anchor': 'end'}),
      label([left - 0.5 * em, (top + bottom) / 2], 'flow', {'text-anchor': 'end'}),
      label([left, bottom + 0.8 * em], '0'),
      label(
        [(left + right) / 2, bottom + 0.8 * em],
        hasSecondPass ? 'arc scans; the second pass starts at the tick' : 'arc scans',
      ),
      label([right, bottom + 0.8 * em], short(mostScans)),
    ]),
    ...curves,
  ]);
}

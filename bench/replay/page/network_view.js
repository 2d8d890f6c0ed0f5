// The flow network, with its residual arcs.
import {BACKWARD, FAINT, GREY, INK, LOOKS, PROOF} from './looks.js';
import {layeredPlaces, textbookPlaces} from './network_layout.js';
import {sourceSide, wasVisited} from './playhead.js';
import {
  HALO,
  arrows,
  connector,
  disc,
  label,
  marks,
  pathWidth,
  picture,
  spreadAlong,
} from './svg.js';

/** More arcs with room than this would be one grey area, and slow to draw. */
const MOST_OPEN_ARCS = 1200;

/**
 * @param {import('./types.js').Scene} scene
 * @param {import('./types.js').Size} size
 */
export function drawNetwork(scene, size) {
  const {
    replay: {network, timetable},
    run,
    frame,
    flow,
    moves,
    inPlay,
  } = scene;
  const {width, height, em} = size;
  const {colour} = LOOKS[run.algo];
  const places = timetable ? textbookPlaces(timetable) : layeredPlaces(network);
  const columns = new Set(places.map(([x]) => x)).size;
  const rows = timetable
    ? timetable.flights.length + 1
    : Math.max(...places.map(([, y]) => 0.5 / Math.max(y, 0.001)));
  const radius = Math.max(
    1.2,
    Math.min(0.85 * em, (0.4 * height) / rows, (0.25 * width) / columns),
  );
  const isLarge = radius < 0.55 * em;
  const margin = 1.2 * em;
  /** @type {import('./types.js').Point[]} */
  const points = places.map(([x, y]) => [
    margin + x * (width - 2 * margin),
    margin + y * (height - 2.6 * margin),
  ]);
  const isTerminal = (/** @type {number} */ node) =>
    timetable ? node >= points.length - 4 : node === network.source || node === network.sink;
  const radiusOf = (/** @type {number} */ node) =>
    isTerminal(node) ? Math.max(radius, 0.7 * em) : radius;
  const thin = Math.max(0.5, radius / 11);
  const bold = pathWidth(moves.length, Math.max(3 * thin, 0.14 * em));

  // An arc keeps its curve in both directions, and parallel or opposite arcs get different ones.
  /** @type {Map<number, number>} */
  const between = new Map();
  const bends = timetable
    ? []
    : network.arcs.map(([tail, head]) => {
        const key = tail * points.length + head;
        const earlier = between.get(key) || 0;
        between.set(key, earlier + 1);
        const [dx, dy] = [0, 1].map((axis) => Math.abs(points[head][axis] - points[tail][axis]));
        const isDirect =
          dx > 0 && dx < (1.5 * width) / columns && places[head][0] > places[tail][0];
        const bend = isDirect ? 0 : Math.min(0.18 * (dx + dy), height / 6);
        // An arc to the right bends upwards. Near the edge it must bend the other way to be seen.
        const middle = (points[head][1] + points[tail][1]) / 2;
        const room = points[head][0] > points[tail][0] ? middle : height - middle;
        const wanted = bend + 1.4 * radius * earlier;
        return dx > 0 && wanted > room - 0.5 * em ? -wanted : wanted;
      });
  const curve = (
    /** @type {number} */ arc,
    /** @type {boolean} */ backward,
    /** @type {number} */ head,
  ) => {
    const [from, to] = network.arcs[arc].slice(0, 2).map((node) => points[node]);
    const bend = bends[arc] || 0;
    return backward
      ? connector(to, from, {bend: -bend, head, gap: radius})
      : connector(from, to, {bend, head, gap: radius});
  };

  const open = inPlay.filter((arc) => flow[arc] < network.arcs[arc][2]);
  const used = inPlay.filter((arc) => flow[arc] > 0);
  const head = isLarge ? 0 : 0.55 * radius;
  const path = (/** @type {boolean} */ backward) =>
    moves
      .filter((move) => move.backward === backward)
      .map(({arc}) => curve(arc, backward, 3.2 * bold));
  const side = frame.kind === 'end' ? sourceSide(scene) : new Set();
  const isShown = (/** @type {number} */ node) =>
    !timetable ||
    !isTerminal(node) ||
    (node >= points.length - 2 ? frame.pass === 1 : run.passes.length > 1);
  const shown = [...points.keys()].filter(isShown);
  const discs = (/** @type {(node: number) => boolean} */ test) =>
    shown.filter(test).map((node) => disc(points[node], radiusOf(node)));
  const nameOf = (/** @type {number} */ node) => network.nodes[node];
  const valued = inPlay.filter((arc) =>
    timetable ? network.arcs[arc][2] > 1 : inPlay.length <= 40,
  );
  const isCrowded = open.length > MOST_OPEN_ARCS;
  const caption = [
    timetable && (isLarge ? 'landings left, departures right' : 'v is a landing and u a departure'),
    isCrowded
      ? `${open.length.toLocaleString('en')} arcs with room are not drawn`
      : timetable && run.passes.length > 1 && 'pilots start at s and end at t',
  ];

  return picture(size, 'The flow network, with its residual arcs', [
    arrows(isCrowded ? [] : open.map((arc) => curve(arc, false, head)), FAINT, thin),
    arrows(
      used.map((arc) => curve(arc, true, head)),
      used.length > 200 ? '#A0A0A0' : INK,
      thin,
    ),
    marks(
      discs(() => true),
      {'fill': '#FFFFFF', 'stroke': GREY, 'stroke-width': thin},
    ),
    marks(
      discs((node) => side.size === 0 && wasVisited(frame, node)),
      {'fill': colour, 'fill-opacity': isLarge ? 0.7 : 0.3},
    ),
    marks(
      discs((node) => side.has(node)),
      {fill: PROOF},
    ),
    // On top of the nodes, so that the path does not seem to stop at one that it only passes.
    arrows(isLarge ? [] : [...path(false), ...path(true)], '#FFFFFF', 1.4 * bold),
    arrows(path(false), colour, bold),
    arrows(path(true), BACKWARD, bold, true),
    ...shown
      .filter((node) => !isLarge || isTerminal(node))
      .map((node) =>
        label(points[node], nameOf(node), {
          'font-size': Math.min(
            0.8 * em,
            (3.2 * radiusOf(node)) / Math.max(2, nameOf(node).length),
          ),
          'font-weight': 600,
        }),
      ),
    ...spreadAlong(
      valued.map((arc) => curve(arc, false, 0)),
      2.5 * em,
    ).map((point, place) =>
      label(point, `${flow[valued[place]]}/${network.arcs[valued[place]][2]}`, {
        ...HALO,
        'stroke-width': 0.5 * em,
      }),
    ),
    label([width / 2, height - 0.5 * em], caption.filter(Boolean).join('; '), {
      'fill': GREY,
      'font-size': 0.72 * em,
    }),
  ]);
}

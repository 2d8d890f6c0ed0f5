// Builds the page from its data, and ties the controls to the clock.
import {drawChart} from './chart.js';
import {Clock} from './clock.js';
import {drawLegend} from './legend.js';
import {LOOKS} from './looks.js';
import {Pane} from './pane.js';
import {Playhead} from './playhead.js';
import {saveFrame} from './save.js';
import {factsOf} from './sentences.js';

/**
 * Typed as an input, which has all that we use of any element.
 * @param {string} id
 */
function byId(id) {
  return /** @type {HTMLInputElement} */ (document.getElementById(id));
}

/** @type {import('./types.js').Replay} */
const replay = JSON.parse(byId('replay').textContent || '');
const playheads = replay.runs.map((run) => new Playhead(replay, run));
const panes = playheads.map((playhead) => new Pane(playhead));
const clock = new Clock(playheads);
/** The pending animation frame while it plays. */
let playing = 0;

function showAll() {
  const em = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const asNetwork = byId('network').checked;
  // Widths are read before anything is drawn, or the browser would lay the page out again for each.
  const [width, chartWidth, legendWidth] = [panes[0].figure, byId('chart'), byId('legend')].map(
    (part) => part.clientWidth,
  );
  // The controls, one row of panes and the chart should fit the screen together.
  const height = Math.round(Math.max(15 * em, Math.min(0.8 * width, window.innerHeight - 21 * em)));
  for (const pane of panes) pane.show(asNetwork, {width, height, em}, playing !== 0);
  byId('chart').replaceChildren(
    drawChart(playheads, {width: chartWidth, height: Math.round(6.5 * em), em}),
  );
  const colours = replay.runs.map((run) => LOOKS[run.algo].colour);
  byId('legend').replaceChildren(
    drawLegend(asNetwork, colours, {width: legendWidth, height: 0, em}),
  );
  Object.assign(byId('slider'), {max: clock.end, value: Math.floor(clock.position)});
  byId('play').textContent = playing ? 'Pause' : 'Play';
}

function pause() {
  cancelAnimationFrame(playing);
  playing = 0;
}

function play() {
  if (clock.position >= clock.end) clock.seek(0);
  let before = performance.now();
  const tick = () => {
    const now = performance.now();
    clock.play((Math.min(now - before, 250) / 1000) * Number(byId('speed').value));
    before = now;
    playing = clock.position < clock.end ? requestAnimationFrame(tick) : 0;
    showAll();
  };
  playing = requestAnimationFrame(tick);
}

/** @param {() => void} move */
function pausing(move) {
  return () => {
    pause();
    move();
  };
}

/** @type {Record<string, () => void>} */
const actions = {
  start: pausing(() => clock.seek(0)),
  back: pausing(() => clock.step(-1)),
  play: () => (playing ? pause() : play()),
  next: pausing(() => clock.step(1)),
  end: pausing(() => clock.seek(clock.end)),
  save: () => saveFrame(playheads, byId('network').checked),
  slider: pausing(() => clock.seek(Number(byId('slider').value))),
  pace: () => clock.setPace(byId('pace').value === 'scans'),
  network: () => {},
};

/** @type {Record<string, () => void>} */
const keys = {
  'home': actions.start,
  'arrowleft': actions.back,
  ' ': actions.play,
  'arrowright': actions.next,
  'end': actions.end,
  's': actions.save,
  'n': () => byId('network').click(),
  'p': () => {
    byId('pace').value = clock.byScans ? 'steps' : 'scans';
    actions.pace();
  },
};

function listen() {
  for (const [id, action] of Object.entries(actions)) {
    byId(id).addEventListener(
      byId(id).tagName === 'BUTTON' ? 'click' : id === 'slider' ? 'input' : 'change',
      () => {
        action();
        showAll();
      },
    );
  }
  document.addEventListener('keydown', (event) => {
    const action = keys[event.key.toLowerCase()];
    // A button, a box or a list that has the focus keeps the space bar.
    const isTaken =
      event.key === ' ' &&
      event.target instanceof Element &&
      event.target.matches('button, select, #network');
    if (!action || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
    showAll();
  });
  window.addEventListener('resize', showAll);
}

function showHeading() {
  const {timetable} = replay;
  document.title = `${replay.name}: airsched replay`;
  byId('title').textContent = replay.name;
  byId('facts').textContent = factsOf(replay);
  Object.assign(byId('network'), {checked: !timetable, disabled: !timetable});
}

showHeading();
byId('panes').append(...panes.map((pane) => pane.root));
listen();
showAll();

// One algorithm's part of the page.
import {LOOKS} from './looks.js';
import {drawNetwork} from './network_view.js';
import {countersOf, rosterOf, sentenceOf, stageOf} from './sentences.js';
import {drawTimetable} from './timetable_view.js';

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children A string stays text, whatever it holds.
 */
function element(tag, className, children = []) {
  const made = Object.assign(document.createElement(tag), {className});
  made.append(...children);
  return made;
}

/**
 * @param {import('./types.js').Scene} scene
 * @param {boolean} asNetwork
 * @param {import('./types.js').Size} size
 */
export function drawScene(scene, asNetwork, size) {
  const {timetable} = scene.replay;
  return timetable && !asNetwork ? drawTimetable(scene, timetable, size) : drawNetwork(scene, size);
}

export class Pane {
  /** @param {import('./playhead.js').Playhead} playhead */
  constructor(playhead) {
    const {label, colour} = LOOKS[playhead.run.algo];
    this.playhead = playhead;
    this.stage = element('span', 'stage');
    this.counters = element('p', 'counters');
    this.sentence = element('p', 'sentence');
    this.figure = element('div', 'figure');
    this.roster = element('ul', 'roster');
    this.roster.setAttribute('aria-label', 'The roster, a line for each pilot');
    this.roster.tabIndex = 0;
    this.root = element('section', '', [
      element('h2', '', [label, this.stage]),
      this.counters,
      this.sentence,
      this.figure,
      this.roster,
    ]);
    this.root.style.setProperty('--colour', colour);
    this.drawn = '';
  }

  /**
   * @param {boolean} asNetwork
   * @param {import('./types.js').Size} size
   * @param {boolean} isPlaying A screen reader then keeps quiet.
   */
  show(asNetwork, size, isPlaying) {
    this.sentence.setAttribute('aria-live', isPlaying ? 'off' : 'polite');
    const wanted = JSON.stringify([this.playhead.place, asNetwork, size]);
    if (wanted === this.drawn) return;
    this.drawn = wanted;
    const scene = this.playhead.scene();
    this.stage.textContent = stageOf(scene);
    this.stage.classList.toggle('second', scene.frame.kind === 'step' && scene.frame.pass === 2);
    this.counters.textContent = countersOf(scene);
    this.sentence.textContent = sentenceOf(scene);
    this.roster.replaceChildren(...rosterOf(scene).map((route) => element('li', '', [route])));
    this.roster.hidden = this.roster.childElementCount === 0;
    // The roster takes its room from the picture, so that the chart stays on the screen.
    const taken = this.roster.hidden ? 0 : this.roster.offsetHeight;
    const height = Math.max(size.height - taken, 15 * size.em);
    this.figure.replaceChildren(drawScene(scene, asNetwork, {...size, height}));
  }
}

import {
  forceLink,
  forceManyBody,
  forceRadial,
  forceSimulation,
  type Simulation,
  type SimulationNodeDatum,
} from 'd3-force';
import type { Graph, GraphNote } from '../../report/graph';
import type { Shade } from '../../report/status';

export interface Dot extends SimulationNodeDatum, GraphNote {
  x: number;
  y: number;
  radius: number;
}

export interface Tie {
  source: Dot;
  target: Dot;
  isGhost: boolean;
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SPACING = 19;
const LARGE = 1500;

/** Where each note is. Notes that were there before keep their place. */
export class Layout {
  dots: Dot[] = [];
  ties: Tie[] = [];
  private readonly simulation: Simulation<Dot, undefined> = forceSimulation<Dot>().stop().alphaMin(0.01);
  private shape = '';

  get isSettled(): boolean {
    return this.simulation.alpha() < this.simulation.alphaMin();
  }

  set({ notes, edges }: Graph): void {
    const known = new Map(this.dots.map((dot) => [dot.path, dot]));
    this.dots = notes.map((note) =>
      Object.assign(known.get(note.path) ?? { x: NaN, y: NaN }, { daysLeft: undefined, isAbsent: false }, note, {
        radius: 0,
      }),
    );
    this.ties = edges.flatMap(([from, to, isGhost]) => {
      const [source, target] = [this.dots[from], this.dots[to]];
      return source && target ? [{ source, target, isGhost }] : [];
    });
    const live = this.ties.filter(({ isGhost }) => !isGhost);
    for (const { source, target } of live) for (const dot of [source, target]) dot.radius++;
    for (const dot of this.dots) dot.radius = 4 + Math.min(9, Math.sqrt(dot.radius));

    const shape = `${this.dots.map(({ isAdrift }) => Number(isAdrift)).join('')}/${live.length}`;
    this.arrange(live);
    if (shape !== this.shape) this.simulation.alpha(known.size === 0 ? 1 : 0.35);
    this.shape = shape;
  }

  tick(): void {
    this.simulation.tick();
  }

  /** Holds a note at a place while it is dragged, or lets it go. */
  pin(dot: Dot, place?: { x: number; y: number }): void {
    Object.assign(dot, place, { fx: place?.x, fy: place?.y });
    if (this.dots.length < LARGE || !place) this.simulation.alpha(Math.max(this.simulation.alpha(), 0.1));
  }

  private arrange(live: Tie[]): void {
    const adrift = this.dots.filter(({ isAdrift }) => isAdrift);
    const inside = this.dots.filter(({ isAdrift }) => !isAdrift);
    const core = SPACING * 1.35 * Math.sqrt(inside.length) + 70;
    // The rim is a band as wide as its notes need, with the fossils outermost.
    const order: Shade[] = ['disconnected', 'dissolving', 'fossilized'];
    const rim = new Map(
      adrift
        .sort((a, b) => order.indexOf(a.shade) - order.indexOf(b.shade))
        .map((dot, index) => [dot, Math.sqrt((core * 1.15) ** 2 + index * SPACING ** 2 * 0.7)]),
    );
    for (const group of [inside, adrift]) {
      group.forEach((dot, index) => {
        const distance = rim.get(dot) ?? SPACING * Math.sqrt(index + 0.5);
        if (Number.isNaN(dot.x))
          [dot.x, dot.y] = [distance * Math.cos(index * GOLDEN_ANGLE), distance * Math.sin(index * GOLDEN_ANGLE)];
      });
    }
    const isLarge = this.dots.length >= LARGE;
    this.simulation
      .force('link', null)
      .nodes(this.dots)
      .alphaDecay(isLarge ? 0.04 : 0.025)
      .force('link', forceLink<Dot, Tie>(live).distance(55))
      .force(
        'charge',
        forceManyBody<Dot>()
          .strength(({ isAdrift }) => (isAdrift ? -12 : isLarge ? -110 : -190))
          .theta(isLarge ? 1.4 : 0.9),
      )
      .force(
        'place',
        forceRadial<Dot>((dot) => rim.get(dot) ?? 0).strength(({ isAdrift }) => (isAdrift ? 0.9 : 0.17)),
      );
  }
}

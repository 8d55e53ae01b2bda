import { AtroposError } from '../base/errors';
import type { Message } from '../base/messages';
import { finish } from '../base/slices';
import { inboundCounts } from '../decay/observe/inbound';
import {
  fileWrites,
  linksReturned,
  newlySevered,
  summarize,
  type Change,
  type Summary,
  type Write,
} from '../decay/plan/plan';
import { daysIn } from '../decay/plan/stops';
import { Engine } from '../engine/engine';
import type { Preview } from '../engine/operations/preview';
import { sendingText } from '../report/outcomes';

export interface PlannedWrite extends Change {
  severed: number;
  restored: number;
  stub?: Write['stub'];
  /** How many notes link to it. */
  inbound: number;
}

export interface PlanView {
  summary: Summary;
  writes: PlannedWrite[];
  /** Why a person must confirm the plan, if they must. */
  confirmation?: Message;
  /** Set if the confirmation is about days on which no note was used, which `discountAbsence` takes off every clock. */
  absentDays?: number;
  /** What would leave the machine, as a sentence. */
  sending?: Message;
  /** Why no snapshot can be taken, in which case the plan only flags notes. */
  noSnapshot?: Message;
}

/** Turns previews into what a view shows, and keeps the last one, so that its notes' diffs can be asked for. */
export class Previews {
  private last?: Preview;

  constructor(private readonly engine: Engine) {}

  async show(preview: Preview): Promise<PlanView> {
    this.last = preview;
    const { survey, plan, confirmation, absence, sending, noSnapshot } = preview;
    const counts = await finish(inboundCounts(survey), this.engine.host.pause);
    const writes = fileWrites(plan).map((write) => {
      const { path, from, to, stub } = write;
      const note = survey.notes.get(path);
      const inbound = (note && counts.get(note)) ?? 0;
      return { path, from, to, stub, inbound, severed: newlySevered(write), restored: linksReturned(write) };
    });
    return {
      summary: summarize(plan),
      writes,
      confirmation,
      absentDays: absence && daysIn(absence),
      noSnapshot,
      sending: sending && sendingText(sending),
    };
  }

  async diff(path: string): Promise<{ before: string; after: string }> {
    if (!this.last) throw new AtroposError('usage', { code: 'service.stale-preview' });
    return this.engine.textsOf(this.last, path);
  }

  forget(): void {
    this.last = undefined;
  }
}

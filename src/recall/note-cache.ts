import type { Host } from '../engine/host/host';
import { readText } from '../engine/look/read-text';
import { isGenerated } from '../decay/observe/subject';
import { ownFacts, type Note, type Survey } from '../decay/observe/survey';

export interface Digester<Entry> {
  add: (note: Note, text: string) => Promise<Entry>;
  remove?: (entry: Entry) => void;
}

export interface Digested<Entry> {
  version: string;
  entry: Entry;
}

/** Something worked out from each note's own text, and worked out again only when that text changes. */
export class NoteCache<Entry> {
  readonly entries = new Map<string, Digested<Entry>>();
  private surveyed?: Survey;
  private updating: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly digester: Digester<Entry>,
  ) {}

  /** Catches up with the notes of a survey, and says whether any had changed. */
  update(survey: Survey): Promise<boolean> {
    const updated = this.updating.then(() => survey !== this.surveyed && this.catchUp(survey));
    this.updating = updated.catch(() => undefined);
    return updated;
  }

  private async catchUp(survey: Survey): Promise<boolean> {
    const notes = new Map(readableNotes(survey).map((note) => [note.path, note]));
    let hasChanged = false;
    for (const [path, { version, entry }] of this.entries) {
      const note = notes.get(path);
      if (note && versionOf(survey, note) === version) continue;
      this.digester.remove?.(entry);
      hasChanged = this.entries.delete(path);
    }
    for (const [path, note] of notes) {
      // A note that has just gone is left out, and the next survey will not have it.
      const read = this.entries.has(path) ? undefined : await readText(this.host, note).catch(() => undefined);
      if (!read) continue;
      this.entries.set(path, { version: versionOf(survey, note), entry: await this.digester.add(note, read.text) });
      hasChanged = true;
    }
    this.surveyed = survey;
    return hasChanged;
  }
}

/** Living notes and fossils, less those that Atropos writes and those with no text to read. */
export function readableNotes({ notes, strays }: Survey): Note[] {
  return [...notes.values(), ...strays].filter((note) => ownFacts(note).print !== '' && !isGenerated(note));
}

/** A print leaves out the ignored properties, whose words are searched too. */
function versionOf({ policy }: Survey, note: Note): string {
  const { print, properties } = ownFacts(note);
  let version = print;
  for (const key in properties)
    if (policy.ignoredProperties.includes(key)) version += `/${key}:${properties[key]?.join()}`;
  return version;
}

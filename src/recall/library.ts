import { reasonOf } from '../base/errors';
import type { Message } from '../base/messages';
import type { Survey } from '../decay/observe/survey';
import type { Host } from '../engine/host/host';
import { Embeddings } from './embeddings';
import { KeywordIndex } from './keyword-index';
import { KeywordLikeness } from './keyword-likeness';
import type { Pair } from './neighbours';

/** Which measure gave an answer. */
export interface Measure {
  method: 'embeddings' | 'keywords';
  /** Why embeddings are on but were not used. */
  problem?: Message;
}

/** The indexes over a vault's text. Each is built when it is first needed, and then only brought up to date. */
export class Library {
  private readonly index: KeywordIndex;
  private readonly likeness: KeywordLikeness;
  private embeddings?: Embeddings;

  constructor(readonly host: Host) {
    this.index = new KeywordIndex(host);
    this.likeness = new KeywordLikeness(host);
  }

  async keywords(survey: Survey): Promise<KeywordIndex> {
    await this.index.update(survey);
    return this.index;
  }

  async keywordLikeness(survey: Survey): Promise<KeywordLikeness> {
    await this.likeness.update(survey);
    return this.likeness;
  }

  /** Asks the embeddings if they are on. Without an answer, keywords serve. */
  async askEmbeddings<Answer>(
    survey: Survey,
    ask: (embeddings: Embeddings) => Promise<Answer>,
  ): Promise<Measure & { answer?: Answer }> {
    const model = survey.policy.ai.embeddingModel;
    if (model === undefined) return { method: 'keywords' };
    const embeddings = (this.embeddings =
      this.embeddings?.model === model ? this.embeddings : new Embeddings(this.host, model));
    try {
      await embeddings.update(survey);
      return { method: 'embeddings', answer: await ask(embeddings) };
    } catch (error) {
      return { method: 'keywords', problem: reasonOf(error) };
    }
  }

  async neighbours(survey: Survey): Promise<Measure & { pairs: Pair[] }> {
    const { answer, ...measure } = await this.askEmbeddings(survey, (embeddings) => embeddings.neighbours());
    return { ...measure, pairs: answer ?? (await (await this.keywordLikeness(survey)).neighbours()) };
  }
}

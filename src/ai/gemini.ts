// The SDK is at the end of its life, so nothing but this file knows it.
import { FinishReason, GoogleGenerativeAI, GoogleGenerativeAIFetchError } from '@google/generative-ai';
import { cutOff, httpError, MAX_ANSWER_TOKENS, refusal, type Ask } from './provider';

export const ask: Ask = async ({ address, key, model, signal }, { instructions, text }) => {
  const options = { model, systemInstruction: instructions, generationConfig: { maxOutputTokens: MAX_ANSWER_TOKENS } };
  const { response } = await new GoogleGenerativeAI(key)
    .getGenerativeModel(options, { baseUrl: address })
    .generateContent(text, { signal })
    .catch((error: unknown) => {
      if (!(error instanceof GoogleGenerativeAIFetchError) || error.status === undefined) throw error;
      // The SDK drops the headers, but Gemini also says in the body how long to wait.
      const delay = error.errorDetails?.map(({ retryDelay }) => retryDelay).find((value) => typeof value === 'string');
      throw httpError(error.status, error.message.replace(/^.*?\[\d{3}[^\]]*\] | \[\{.*$/gs, ''), delay);
    });
  const [candidate] = response.candidates ?? [];
  if (candidate?.finishReason === FinishReason.MAX_TOKENS) throw cutOff();
  if (!candidate || (candidate.finishReason ?? FinishReason.STOP) !== FinishReason.STOP) throw refusal();
  return response.text();
};

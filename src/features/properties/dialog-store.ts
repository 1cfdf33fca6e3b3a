import { create } from "zustand";

export interface DictionaryRequest {
  mode: "import" | "export";
  /** A dictionary and its pictures. */
  files?: readonly File[];
}

/** Dictionaries that were dropped together wait for their turn. */
export const useDictionaries = create<{ waiting: (DictionaryRequest & { id: string })[] }>(() => ({ waiting: [] }));

export function showDictionary(request: DictionaryRequest): void {
  useDictionaries.setState(({ waiting }) => ({ waiting: [...waiting, { ...request, id: crypto.randomUUID() }] }));
}

export function closeDictionary(): void {
  useDictionaries.setState(({ waiting }) => ({ waiting: waiting.slice(1) }));
}

export const VIEWS = {
  overview: { title: 'Decay overview', tab: 'Overview', icon: 'bar-chart-3', isPanel: false },
  purgatory: { title: 'Purgatory', tab: 'Purgatory', icon: 'hourglass', isPanel: true },
  recall: { title: 'Daily Recall', tab: 'Recall', icon: 'sunrise', isPanel: true },
  fossils: { title: 'Fossils', tab: 'Fossils', icon: 'archive', isPanel: false },
  graph: { title: 'Decay graph', tab: 'Graph', icon: 'git-fork', isPanel: false },
} as const;

export type ViewName = keyof typeof VIEWS;

export const VIEWS = {
  overview: { title: 'Decay overview', icon: 'bar-chart-3', isPanel: false },
  purgatory: { title: 'Purgatory', icon: 'hourglass', isPanel: true },
  recall: { title: 'Daily Recall', icon: 'sunrise', isPanel: true },
  fossils: { title: 'Fossils', icon: 'archive', isPanel: false },
  graph: { title: 'Decay graph', icon: 'git-fork', isPanel: false },
} as const;

export type ViewName = keyof typeof VIEWS;

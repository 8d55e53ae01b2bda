import { ai } from './ai';
import { commands } from './commands';
import { controls } from './controls';
import { dialogs } from './dialogs';
import { engine } from './engine';
import { flows } from './flows';
import { git } from './git';
import { ledger } from './ledger';
import { plans } from './plans';
import { plugin } from './plugin';
import { policy } from './policy';
import { reports } from './reports';
import { written } from './written';
import { recall } from './recall';
import { introduction } from './introduction';
import { explanations } from './explanations';
import { serve } from './serve';
import { settings } from './settings';
import { text } from './text';
import { views } from './views';

/** Everything that the plugin says, by code. Its type is the shape of every other language's catalogue. */
export const en = {
  ...engine,
  ...text,
  ...ledger,
  ...policy,
  ...plans,
  ...git,
  ...ai,
  ...reports,
  ...written,
  ...recall,
  ...introduction,
  ...explanations,
  ...serve,
  ...views,
  ...controls,
  ...flows,
  ...dialogs,
  ...plugin,
  ...commands,
  ...settings,
};

import { Engine } from '../engine/engine';
import type { Host } from '../engine/host/host';
import { writeReports } from './write-reports';

/** The engine as every host uses it. */
export function createEngine(host: Host): Engine {
  return new Engine(host, writeReports);
}

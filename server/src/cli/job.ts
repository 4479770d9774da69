import type { Metric } from '../core/metric.ts';
import type { FindingCode } from './codes.ts';

export const FORMATS = ['text', 'json', 'sarif', 'github'] as const;
export type Format = (typeof FORMATS)[number];

export interface CheckJob {
  readonly command: 'check';
  readonly paths: readonly string[];
  readonly metric: Metric;
  readonly format: Format;
  /** These count as errors. */
  readonly deny: readonly FindingCode[];
  /** The commit to compare with. */
  readonly since?: string;
}

export interface RunJob {
  readonly command: 'run';
  readonly file: string;
  readonly calls: readonly string[];
  readonly metric: Metric;
  readonly fuel: number;
}

export interface StageJob {
  readonly command: 'stage';
  readonly file: string;
  readonly name: string;
}

export interface SpecializeJob {
  readonly command: 'specialize';
  readonly file: string;
  readonly call: string;
}

export interface ShapesJob {
  readonly command: 'shapes';
  readonly file: string;
  readonly name: string;
  readonly given?: string;
  readonly within?: string;
}

export type Job = CheckJob | RunJob | StageJob | SpecializeJob | ShapesJob;

/** What the main thread gives the worker. */
export interface Request {
  readonly job: Job;
  readonly json: boolean;
  readonly colour: boolean;
  /** Whether to look for installed libraries. */
  readonly installed: boolean;
}

/** What a command has to say. The main thread prints either the text or the JSON. */
export type Message =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'json'; readonly fields: object }
  | { readonly kind: 'progress'; readonly done: number; readonly total: number; readonly path: string }
  /** It is in the text too, so it is only for one who has sent that to a file. */
  | { readonly kind: 'note'; readonly text: string }
  /** A mistake of ours, which has cost one definition. */
  | { readonly kind: 'fault'; readonly place: string; readonly details: string }
  /** Wrong usage or unreadable input. */
  | { readonly kind: 'complaint'; readonly text: string }
  /** The input has errors, which the text or the JSON describes. */
  | { readonly kind: 'errors-found' };

export type Send = (message: Message) => void;

/** Stops a command with one line, in the user's terms. */
export class Complaint extends Error {}

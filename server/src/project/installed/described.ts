// An installed library, as its package describes it.
import type { Component } from '../component.ts';

export interface Described extends Omit<Component, 'flags' | 'find'> {
  readonly name: string;
  readonly folder: string;
}

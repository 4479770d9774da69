// How a rule lowers the expressions inside its own, without importing the file that imports it.
import type * as Surface from '../../syntax/surface.ts';
import type { Expr } from '../language.ts';

export type Lower = (expression: Surface.Expression) => Expr;

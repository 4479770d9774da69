import type { ActionDict, Grammar, Matcher, Node, Semantics } from 'ohm-js';
import type { Problem } from '../text/problem.ts';
import { BINDING_ACTIONS } from './build-bindings.ts';
import { CLASS_ACTIONS } from './build-classes.ts';
import { EXPRESSION_ACTIONS, PAPER_NOTATION_ACTIONS } from './build-expressions.ts';
import { ITEM_ACTIONS } from './build-items.ts';
import { MODULE_ACTIONS } from './build-modules.ts';
import { PATTERN_ACTIONS } from './build-patterns.ts';
import { TYPE_ACTIONS } from './build-types.ts';
import { loadAtm, loadOCaml } from './grammars.ohm-bundle.js';
import { exceededLimit } from './limits.ts';
import { depthGauge } from './nesting.ts';
import { read, type Actions, type Readings } from './nodes.ts';
import { firstWordOf, overflowProblem } from './overflow.ts';
import { hideInnerEnds } from './quoted-strings.ts';
import type { Dialect, ParsedItem, ParsedSignatureItem } from './surface.ts';
import { explainFailure } from './syntax-error.ts';
import { tokenize } from './tokens.ts';

/**
 * Parses the items of one document. It keeps Ohm's table for the last item that it was given, which
 * is the one being edited as long as the caller caches the others, and parses only what has changed.
 */
export class ItemParser {
  private matcher: Matcher | undefined;

  constructor(private readonly dialect: Dialect) {}

  parse(text: string): ParsedItem {
    return { dialect: this.dialect, text, ...this.parseAs('Item', 'item', text) };
  }

  /** One of the items that `scanInterface` finds in an .mli. */
  parseSignatureItem(text: string): ParsedSignatureItem {
    return this.parseAs('InterfaceItem', 'signatureItem', text);
  }

  private parseAs<Operation extends keyof Readings>(
    rule: string,
    operation: Operation,
    text: string,
  ): { kind: 'parsed'; item: Readings[Operation] } | { kind: 'failed'; problem: Problem } {
    const { dialect } = this;
    const problem = exceededLimit(text, () => tokenize(text, dialect), depthGauge());
    if (problem) return { kind: 'failed', problem };
    const { grammar, semantics } = languageOf(dialect);
    try {
      const result = this.matcherFor(hideInnerEnds(text, dialect), grammar).match(rule);
      if (result.failed()) return { kind: 'failed', problem: explainFailure(result, text, dialect) };
      return { kind: 'parsed', item: read(operation, semantics(result) as Node) };
    } catch (error) {
      // A Matcher is corrupt after any throw.
      this.matcher = undefined;
      return { kind: 'failed', problem: overflowProblem(error, firstWordOf(text)) };
    }
  }

  private matcherFor(text: string, grammar: Grammar): Matcher {
    const old = this.matcher?.getInput() ?? '';
    const shorter = Math.min(old.length, text.length);
    let prefix = 0;
    while (prefix < shorter && old[prefix] === text[prefix]) prefix++;
    let suffix = 0;
    while (prefix + suffix < shorter && old.at(-1 - suffix) === text.at(-1 - suffix)) suffix++;

    if (!this.matcher || 2 * (prefix + suffix) < text.length) {
      this.matcher = grammar.matcher();
      this.matcher.setInput(text);
    } else {
      this.matcher.replaceInputRange(prefix, old.length - suffix, text.slice(prefix, text.length - suffix));
    }
    return this.matcher;
  }
}

interface Language {
  readonly grammar: Grammar;
  readonly semantics: Semantics;
}

const languages: Partial<Record<Dialect, Language>> = {};

function languageOf(dialect: Dialect): Language {
  return (languages[dialect] ??= loadLanguage(dialect));
}

function loadLanguage(dialect: Dialect): Language {
  const grammar = dialect === 'atm' ? loadAtm() : loadOCaml();
  const actions: Actions<keyof Readings> = {
    ...ITEM_ACTIONS,
    ...MODULE_ACTIONS,
    ...CLASS_ACTIONS,
    ...TYPE_ACTIONS,
    ...BINDING_ACTIONS,
    ...PATTERN_ACTIONS,
    ...EXPRESSION_ACTIONS,
    expression: {
      ...EXPRESSION_ACTIONS.expression,
      ...(dialect === 'atm' && PAPER_NOTATION_ACTIONS.expression),
    },
  };
  const semantics = grammar.createSemantics();
  for (const [operation, byRule] of Object.entries(actions)) {
    semantics.addOperation(operation, byRule as ActionDict<unknown>);
  }
  return { grammar, semantics };
}

import { constructorNamed, EXN } from '../core/data-types.ts';
import { construct, type Value } from './value.ts';

/** An exception of the interpreted program, on its way to the machine. */
export class Raised extends Error {
  readonly exception: Value;

  constructor(exception: Value) {
    super();
    this.exception = exception;
  }
}

/** `exit` ends the run, past every handler. It is reported as an exception would be. */
export class Exited extends Error {
  readonly exception: Value;

  constructor(status: Value) {
    super();
    this.exception = construct({ name: 'exit', data: EXN, fields: [] }, [status]);
  }
}

/** The program needs something that the interpreter cannot do. It is no exception of the program's. */
export class CannotRun extends Error {}

export function raise(name: 'Division_by_zero' | 'Match_failure' | 'End_of_file'): never {
  throw new Raised(construct(constructorNamed(EXN, name)));
}

export function raiseWith(name: 'Failure' | 'Invalid_argument', message: string): never {
  throw new Raised(construct(constructorNamed(EXN, name), [{ kind: 'string', value: message }]));
}

/** Only a program that does not type-check gets here. */
export function expected(what: string): never {
  return raiseWith('Invalid_argument', `expected ${what}`);
}

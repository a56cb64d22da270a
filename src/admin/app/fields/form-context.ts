import { createContext, useContext } from 'react';
import type { FormValue } from '../../wire/form.ts';
import type { NodeSummary } from '../../wire/lists.ts';
import type { PropertyInfo } from '../../wire/session.ts';
import type { Path } from './values.ts';

/** What all inputs of one form share. */
export interface FormState {
  /** The language that multilingual fields show. */
  locale: string;
  /** Messages by place. */
  errors: Map<string, string>;
  linked: Map<string, NodeSummary>;
  /** Takes nodes that values are about to link to. */
  remember(nodes: NodeSummary[]): void;
  change(path: Path, next: FormValue | ((present: FormValue) => FormValue)): void;
}

/** What every input takes. */
export interface InputProps {
  field: PropertyInfo;
  path: Path;
  value: FormValue;
  label: string;
  hideLabel?: boolean;
  hint?: string | undefined;
  error?: string | undefined;
  isRequired?: boolean;
  placeholder?: string | undefined;
  /** The language of the text. */
  lang?: string | undefined;
}

/** Provides the form to its inputs. */
export const FormContext = createContext<FormState | null>(null);

/** The form around an input. */
export function useForm(): FormState {
  return useContext(FormContext) as FormState;
}

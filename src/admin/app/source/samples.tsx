import { TextField } from '../kit/field.tsx';

interface SamplesProps {
  value: string;
  onChange(value: string): void;
  isOpen?: boolean;
}

/** The names that a preview is given. */
export function Samples({ value, onChange, isOpen }: SamplesProps) {
  return (
    <details className="source-samples" open={isOpen}>
      <summary>Sample values</summary>
      <TextField
        label="Sample values"
        hideLabel
        rows={2}
        value={value}
        onChange={onChange}
        hint="One a line, as in “title: Hello”. For a node, write its type and slug: “post: Post/first”."
      />
    </details>
  );
}

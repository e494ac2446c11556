import type { ComponentChildren, JSX } from 'preact';
import { Editor } from '../editor/editor.js';
import { IconButton } from './controls.js';

export type Pair = [string, string];

interface PairListProps {
  /** What one pair is, and what its two parts are. */
  names: [pair: string, left: string, right: string];
  pairs: Pair[];
  /** `removed` is the index of a pair that has gone. */
  onChange: (pairs: Pair[], removed?: number) => void;
  newPair: Pair;
  marker?: (index: number) => ComponentChildren;
}

/** An editable list, such as the entries of a hash. */
export function PairList({ names: [noun, ...parts], pairs, onChange, newPair, marker }: PairListProps): JSX.Element {
  return (
    <div class="pairs">
      {pairs.map((pair, index) => (
        <div class="pair" key={index}>
          {marker?.(index)}
          {pair.map((value, side) => (
            <Editor
              key={side}
              label={`${parts[side]} ${index + 1}`}
              placeholder={parts[side]}
              value={value}
              onChange={(changed) => onChange(pairs.with(index, pair.with(side, changed) as Pair))}
            />
          ))}
          <IconButton
            icon="close"
            label={`Remove ${noun} ${index + 1}`}
            onClick={() => onChange(pairs.toSpliced(index, 1), index)}
          />
        </div>
      ))}
      <button class="secondary" onClick={() => onChange([...pairs, newPair])}>
        Add {noun}
      </button>
    </div>
  );
}
